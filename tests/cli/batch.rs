//! `batch`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::Value;

use crate::support::{Sandbox, copy_folder, lines, root};

/// A folder `in` of 40 files, of which the `k`th holds `k` arcs apart. Two of them are large.
fn with_files() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.shell("mkdir -p in/sub; echo junk > in/.hidden").ok();
    for k in 0..40 {
        let padding = if k % 19 == 7 { "# padding\n".repeat(120_000) } else { String::new() };
        let rows = lines(k, |i| format!("{i},{i}"));
        sandbox.write(&name(k), format!("# kind: arc\nstart,end\n{rows}{padding}"));
    }
    sandbox
}

fn name(k: usize) -> String {
    format!("in/{}{k:02}.csv", if k < 30 { "" } else { "sub/" })
}

fn components(lines: &[Value]) -> Vec<u64> {
    lines.iter().map(|line| line["components"].as_u64().unwrap()).collect()
}

#[test]
fn results_come_in_input_order_and_equal_the_single_commands() {
    let sandbox = with_files();
    for threads in [1, 2, 64] {
        let lines = sandbox.pram(&format!("batch tree in --check --threads {threads}")).exits(0).json_lines();
        assert_eq!(components(&lines), Vec::from_iter(0..40));
        assert!(lines.iter().enumerate().all(|(k, line)| line["file"] == name(k)));
    }
    for command in
        ["tree", "components", "dfs", "count --modulus 7", "cover", "matching", "modules", "lcst", "info"]
    {
        let mut line = sandbox.pram(&format!("batch {command} shifts.csv")).json();
        line.as_object_mut().unwrap().remove("file");
        assert_eq!(line, sandbox.answer(&format!("{command} shifts.csv")), "{command}");
    }
    let piped =
        sandbox.shell(r"printf 'in/09.csv\r\n\nin/02.csv' | pram batch tree in/01.csv - in/03.csv").exits(0);
    assert_eq!(components(&piped.json_lines()), [1, 9, 2, 3]);
}

#[test]
fn a_bad_file_is_reported_and_the_rest_go_on() {
    let sandbox = with_files();
    sandbox.write("bad.csv", "# kind: arc\n1,2\n1,x\n").write("two.g6", "Bw\nBg\n");
    let ran = sandbox.pram("batch tree in/02.csv bad.csv absent.csv two.g6 in/05.csv").exits(1);
    let lines = ran.json_lines();
    assert!(lines[1]["error"].as_str().unwrap().contains("bad.csv, line 3"));
    assert!(lines[2]["file"] == "absent.csv" && lines[2]["error"].is_string());
    assert_eq!(components(&lines[3..]), [1, 1, 5]);
    assert!(ran.stderr.contains("2 of 5 files") && ran.stderr.contains("bad.csv"), "{}", ran.stderr);
}

#[test]
fn shards_share_the_files_whether_they_count_from_0_or_1() {
    let sandbox = with_files();
    let shard =
        |index| components(&sandbox.pram(&format!("batch tree in --shard {index}/3")).exits(0).json_lines());
    for first in 0..3 {
        assert_eq!(shard(first + 1), Vec::from_iter((first..40).step_by(3)));
    }
    assert_eq!(shard(0), shard(3));
    for wrong in ["4/3", "0/0", "1", "a/b"] {
        sandbox.pram(&format!("batch tree in --shard {wrong}")).refused(&["--shard", "I/N"]);
    }
}

#[test]
fn a_rerun_does_only_what_is_missing_or_changed() {
    let sandbox = with_files();
    let run = |flags: &str| sandbox.pram(&format!("batch tree in --out-dir in/results {flags}"));
    assert_eq!(run("").ok(), sandbox.shell("pram batch tree in/*.csv in/sub").ok());

    // A stored result that says `kept` shows, when it comes back, that it was not made again.
    let redone = |change: &str, flags: &str| {
        sandbox
            .shell(&format!(
                "for f in in/results/*; do sed s/\\\"cst/\\\"kept/ $f > t; mv t $f; done; {change}"
            ))
            .ok();
        let lines = run(flags).json_lines();
        Vec::from_iter((0..40).filter(|&k| lines[k]["algorithm"] != "kept"))
    };
    assert_eq!(redone("touch in/*.csv", "--threads 3"), [0usize; 0]);
    assert_eq!(
        redone("rm in/results/05.*; for f in in/results/08.*; do head -c 70 $f > t; mv t $f; done", ""),
        [5, 8]
    );
    let same_size_and_time =
        "for f in in/03.csv in/07.csv; do sed s/1,1/1,2/ $f > t; touch -r $f t; mv t $f; done";
    assert_eq!(redone(same_size_and_time, ""), [3, 7]);
    assert_eq!(redone("echo x >> in/04.csv", ""), [4]);
    sandbox.shell("ls in/results/04.*").exits(2);
    assert_eq!(redone("true", "--kind interval").len(), 40);
    assert_eq!(redone("true", "--kind interval --check").len(), 40);
}

#[test]
fn a_changed_list_of_complemented_vertices_is_a_changed_option() {
    let sandbox = Sandbox::new();
    sandbox.write("arcs.txt", "a b\n");
    let run = |marked: &str| {
        sandbox.write("marked", marked).pram("batch scc arcs.txt --complemented marked --out-dir out").json()
            ["components"]
            .take()
    };
    assert_eq!([run("a\n"), run("b\n")], [2, 1]);
    for list in ["-", "/dev/stdin --out-dir out"] {
        let piped =
            sandbox.shell(&format!("echo b | pram batch scc arcs.txt arcs.txt --complemented {list}"));
        assert_eq!(components(&piped.exits(0).json_lines()), [1, 1]);
    }
    sandbox.pram("batch scc arcs.txt --complemented absent").refused(&["absent", "--complemented"]);
}

#[test]
fn a_slip_in_the_options_loses_no_result() {
    let sandbox = Sandbox::new();
    sandbox.pram("batch count shifts.csv --out-dir out").ok();
    let stored = sandbox.shell("cat out/*").ok();
    sandbox.pram("batch count shifts.csv --out-dir out --kind trapezoid").exits(1);
    assert_eq!(sandbox.shell("cat out/*").ok(), stored);
    sandbox.shell("rm shifts.csv; pram batch count shifts.csv --out-dir out").exits(1);
    assert_eq!(sandbox.shell("ls out").ok(), "");
}

#[test]
fn results_that_land_among_the_inputs_do_not_shift_the_shards() {
    let sandbox = with_files();
    let script =
        "for s in 1 2; do pram batch tree in --shard $s/2 --out-dir in > in/0-$s.jsonl; done; cat in/*.jsonl";
    let mut solved = components(&sandbox.shell(script).exits(0).json_lines());
    solved.sort_unstable();
    assert_eq!(solved, Vec::from_iter(0..40));
    assert!(sandbox.shell("mkdir none; pram batch tree none").exits(0).stderr.contains("no file to solve"));
}

#[test]
fn a_killed_run_has_printed_and_kept_what_it_finished() {
    let sandbox = with_files();
    let mut command = sandbox.command("batch tree --out-dir out");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_mut().unwrap().write_all(lines(10, name).as_bytes()).unwrap();
    assert_eq!(BufReader::new(child.stdout.as_mut().unwrap()).lines().take(10).count(), 10);
    child.kill().and_then(|()| child.wait()).unwrap();

    let stored = || sandbox.shell("ls -i out").ok();
    let before = stored();
    assert_eq!(components(&sandbox.pram("batch tree in --out-dir out").json_lines()), Vec::from_iter(0..40));
    let after = stored();
    assert_eq!([before.lines().count(), after.lines().count()], [10, 40]);
    assert!(before.lines().all(|file| after.contains(file.trim())));
}

#[test]
fn an_endless_list_ends_when_the_reader_leaves() {
    let ran = Sandbox::new().shell("yes paper.csv 2>&- | pram batch tree | head -n 3000 | wc -l").exits(0);
    assert_eq!((ran.stdout.trim(), &*ran.stderr), ("3000", ""));
}

#[test]
fn the_gnu_parallel_recipe_does_every_file_once() {
    let sandbox = with_files();
    if !sandbox.has("parallel") {
        return;
    }
    let recipe = root().join("scripts/batch-parallel");
    let mut found = components(
        &sandbox.shell(&format!("'{}' 3 results tree in", recipe.display())).exits(0).json_lines(),
    );
    found.sort_unstable();
    assert_eq!(found, Vec::from_iter(0..40));
    assert_eq!(sandbox.shell("ls results | wc -l").ok().trim(), "40");
}

#[test]
fn the_gnu_parallel_recipe_loses_no_result() {
    let sandbox = with_files();
    if !sandbox.has("parallel") {
        return;
    }
    let recipe = format!("'{}' 3 'results {{}}' tree", root().join("scripts/batch-parallel").display());
    let all = sandbox.pram("batch tree in").ok();
    assert_eq!(sandbox.shell(&format!("{recipe} in -o all.jsonl && cat all.jsonl")).ok(), all);
    let piped = sandbox.shell(&format!("ls in/0* | {recipe} --kind arc --check")).exits(0).json_lines();
    assert_eq!(components(&piped).iter().sum::<u64>(), 45);

    let odd = "it's {.} {} {#} $x.csv";
    sandbox.write(odd, sandbox.read("in/05.csv"));
    assert_eq!(sandbox.shell(&format!("{recipe} it*")).json()["file"], odd);
    sandbox.shell(&format!("{recipe} absent.csv")).exits(1);
    assert!(!sandbox.shell("ls -A results*").ok().contains(".shards"));
}

#[test]
fn a_resumed_batch_repeats_its_warnings() {
    let sandbox = Sandbox::new();
    sandbox.write("twice.csv", "# kind: interval\nid,start,end\nx,1,2\nx,3,4\n");
    let run = || sandbox.pram("batch info twice.csv --out-dir out").exits(0);
    let (first, stored) = (run(), sandbox.shell("ls -Ai out").ok());
    let second = run();
    assert!(first.stderr.contains("several rows have the id"));
    assert_eq!(
        (first.stdout, first.stderr, stored),
        (second.stdout, second.stderr, sandbox.shell("ls -Ai out").ok())
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_exhausts_memory_stops_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("wide.clq", "p edge 20000000 0\n");
    for flags in ["", "--out-dir out", "--out-dir out"] {
        let script =
            format!("ulimit -v 600000; pram batch info fan.txt wide.clq paper.csv --threads 1 {flags}");
        let lines = sandbox.shell(&script).exits(1).json_lines();
        assert!(lines[1]["error"].as_str().unwrap().contains("memory"), "{lines:?}");
        assert_eq!([&lines[0]["vertices"], &lines[2]["vertices"]], [5, 8]);
    }
}

#[test]
fn a_file_that_a_killed_run_was_solving_is_solved_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("arcs.txt", "a b\nc d e\n");
    let run =
        || sandbox.shell("echo b | pram batch scc arcs.txt --complemented /dev/stdin --out-dir out").exits(0);
    let whole = run();
    sandbox
        .shell("cd out; for f in *.json; do mv $f .pram-$(echo ${f#arcs.txt.} | sed s/json/started/); done")
        .ok();
    let resumed = run();
    assert_eq!((whole.stdout, whole.stderr), (resumed.stdout, resumed.stderr));
    assert_eq!(sandbox.shell("ls -A out").ok().lines().count(), 1);
}

/// `released/results` is what version 0.1.0 wrote for `pram batch info inputs --out-dir results`.
#[test]
fn the_results_of_the_first_release_are_resumed_and_corrected() {
    let sandbox = Sandbox::new();
    copy_folder(&root().join("tests/cli/released"), &sandbox.path("."));
    let stored = || (sandbox.shell("ls -A results").ok(), sandbox.shell("cat results/*").json_lines());
    let (old_names, old) = stored();

    sandbox.pram("batch info inputs --out-dir results --kind permutation").exits(1);
    assert_eq!(stored(), (old_names.clone(), old.clone()), "a slip loses none");

    let printed = sandbox.pram("batch info inputs --out-dir results").exits(0).json_lines();
    let (names, new) = stored();
    assert_eq!((names, printed.len(), new.len()), (old_names, 5, 5));
    for ((mut old, mut new), printed) in old.into_iter().zip(new).zip(printed) {
        for line in [&mut old, &mut new] {
            line.as_object_mut().unwrap().remove("fingerprint");
        }
        assert_eq!(new, printed);
        if old["file"] == "inputs/star.txt" {
            // It is METIS, which that version took for an edge list.
            assert_eq!([&old["edges"], &new["edges"]], [2, 4]);
        } else {
            assert_eq!(old, new);
        }
    }
}
