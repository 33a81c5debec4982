//! No file is lost, and no run crashes: outputs that are inputs, inputs that change, and resources that run out.

use std::io::Read;
use std::process::Stdio;

use crate::support::{Sandbox, lines};

#[test]
fn an_output_that_is_an_input_is_refused() {
    let sandbox = Sandbox::new();
    sandbox
        .shell(
            "mkdir in; cp shifts.csv in/m; ln -s in/m soft; ln in/m hard; echo in/m > list; echo a > marked",
        )
        .ok();
    for command in [
        "pram tree in/m -o in/m",
        "pram tree in/m -o in/../in/./m",
        "pram tree in/m -o soft",
        "pram tree soft -o hard",
        "pram tree - -o in/m < in/m",
        "pram draw in/m -o in/m",
        "pram dfs links.txt --complemented marked -o marked",
        "pram batch tree fan.txt in/m -o soft",
        "pram batch tree in -o in/m",
        "pram batch tree fan.txt in --shard 1/2 -o in/m",
        "cat list | pram batch tree -o in/m",
        "pram batch tree -o list < list",
    ] {
        sandbox.shell(command).refused(&["is also the input"]);
    }
    assert_eq!(sandbox.read("in/m"), sandbox.read("shifts.csv"));

    sandbox.shell("pram batch tree in -o in/all && pram batch tree in -o in/all").ok();
    assert_eq!(sandbox.read("in/all").lines().count(), 1);
    sandbox.pram("convert shifts.csv -o shifts.csv").ok();
    sandbox.pram("components genes.bed -o genes.bed").ok();
    sandbox.pram("cover shifts.csv --format lines -o shifts.csv").ok();
    assert_eq!(sandbox.answer("info shifts.csv")["vertices"], 2);
}

#[test]
fn an_unwritable_output_is_found_before_the_input_is_read() {
    let sandbox = Sandbox::new();
    sandbox.shell("mkdir folder; ln -s absent/x dangling").ok();
    for output in ["folder", "dangling", "new/", &"x".repeat(300)] {
        sandbox.pram(&format!("tree absent.csv -o {output}")).refused(&[output, "cannot be written"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_failed_close_or_sync_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    if !sandbox.has("strace") {
        return;
    }
    let traced = |flags: &str| {
        sandbox.shell(&format!("echo old > t.csv; strace -o trace {flags} pram tree paper.csv -o t.csv"))
    };
    traced("-e trace=close,fsync").ok();
    let trace = sandbox.read("trace");
    let closes_before = trace.split_once("fsync").expect("a replacement is synced").0.lines().count();
    for fault in [format!("close:when={}", closes_before + 1), "fsync".into()] {
        traced(&format!("-e inject={fault}:error=ENOSPC")).refused(&["t.csv", "space"]);
        assert_eq!(sandbox.read("t.csv"), "old\n");
    }
    // A large file is also synced while it is written, by another thread.
    let large = "pram generate arc -n 1e6 -o t.csv";
    sandbox
        .shell(&format!("strace -f -o trace -e inject=fdatasync:error=ENOSPC {large}"))
        .refused(&["t.csv", "space"]);
    assert_eq!(sandbox.read("t.csv"), "old\n");
    sandbox.shell(large).ok();
    assert_eq!(
        sandbox.read("t.csv").lines().filter(|line| line.starts_with(char::is_numeric)).count(),
        1_000_000
    );
}

#[test]
fn an_input_that_changes_while_it_is_written_back_is_an_error() {
    let sandbox = Sandbox::new();
    let bed = lines(200_000, |i| format!("chr1\t{i}\t{}", i + 1));
    for change in [
        ": > big.bed",
        "echo x >> big.bed",
        "cp -p big.bed old; printf 9 | dd of=big.bed bs=1 seek=3000000 conv=notrunc; touch -r old big.bed",
    ] {
        let mut command =
            sandbox.write("big.bed", &bed).command("components big.bed --format bed --threads 2");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        sandbox.shell(change).ok();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{change}");
        assert!(String::from_utf8_lossy(&output.stderr).contains("big.bed: the file changed"), "{change}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_mapped_array_that_is_cut_short_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.pram("generate arc -n 400000 -o big.npy").ok();
    let mut command = sandbox.command("convert big.npy --kind arc --threads 2");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    sandbox.write("big.npy", "");
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("changed"));
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_or_threads_is_a_sentence() {
    let sandbox = Sandbox::new();
    sandbox.write("wide.clq", "p edge 20000000 0\n").pram("generate interval -n 200000 -o rows.csv").ok();
    let script = "ulimit -v 600000; RUST_BACKTRACE=1 pram info wide.clq --threads 2 -o out.json";
    sandbox.shell(script).refused(&["error: ", "memory"]);
    // No thread gets a stack of this size.
    for command in
        ["tree rows.csv", "batch tree rows.csv --threads 2", "batch tree fan.txt", "verify --cases 1"]
    {
        let script =
            format!("ulimit -v 600000; RUST_BACKTRACE=1 RUST_MIN_STACK=1000000000 pram {command} 2>&1");
        let said = sandbox.shell(&script).exits(2).stdout;
        assert!(
            said.starts_with("error: ") && said.contains("cannot start") && said.lines().count() == 1,
            "{said}"
        );
    }
    assert!(!sandbox.shell("ls -A").ok().contains(".pram-"));
}
