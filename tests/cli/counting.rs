//! `count`, `independent-set`, `cover` and `chain`.

use serde_json::json;

use crate::support::{Sandbox, lines};

#[test]
fn the_best_chain_need_not_end_at_the_last_anchor() {
    let paf = "q\t99\t0\t50\t+\tt\t99\t0\t50\t50\t50\t60\nq\t99\t45\t55\t+\tt\t99\t45\t55\t10\t10\t60\n";
    let chain =
        json!({"query": "q", "target": "t", "strand": "+", "anchors": 2, "weight": 50, "members": ["1"]});
    assert_eq!(Sandbox::new().write("two.paf", paf).answer("chain two.paf")["chains"], json!([chain]));
}

#[test]
fn chain_is_a_filter() {
    let sandbox = Sandbox::new();
    let anchors = sandbox.read("anchors.paf");
    let anchors: Vec<_> = anchors.split_inclusive('\n').collect();
    let chosen = [anchors[0], anchors[2], anchors[3]].concat();
    assert_eq!(sandbox.shell("cat anchors.paf | pram chain - --format lines").ok(), chosen);
    sandbox.pram("chain anchors.paf -o best.paf").ok();
    assert_eq!(sandbox.read("best.paf"), chosen);
    sandbox.pram("chain anchors.paf -o best.m8").refused(&["paf", "blast"]);
    assert!(sandbox.pram("chain anchors.paf --format csv").ok().ends_with("read,chr1,-,1,140,4\n"));
}

#[test]
fn reverse_matches_of_mummer_need_their_convention() {
    let sandbox = Sandbox::new();
    sandbox.write("m.mums", "> q Reverse\n   1   40   10\n  21   20   10\n");
    sandbox.pram("chain m.mums").refused(&["m.mums", "--reverse-coordinates"]);
    let weight = |how| {
        sandbox.answer(&format!("chain m.mums --reverse-coordinates {how}"))["chains"][0]["weight"].take()
    };
    assert_eq!([weight("forward"), weight("reversed")], [20, 10]);
}

#[test]
fn a_count_of_zero_under_the_modulus_keeps_the_independence_number() {
    let sandbox = Sandbox::new();
    sandbox.write("pair.csv", "start,end\n0,1\n1,2\n");
    let expected = json!({
        "independence_number": 1, "vertex_cover_number": 1,
        "independent_sets": "1", "maximum_independent_sets": "0", "polynomial": ["1", "0"], "modulus": "2",
    });
    assert_eq!(sandbox.answer("count pair.csv --kind interval --modulus 2 --polynomial"), expected);
}

#[test]
fn counts_are_exact_modular_or_approximate_by_every_variant() {
    let sandbox = Sandbox::new();
    sandbox.write("apart.csv", "# kind: permutation\n".to_owned() + &lines(100, |i| i.to_string()));
    let sets = |flags: &str| sandbox.answer(&format!("count apart.csv {flags}"))["independent_sets"].take();
    let variants = pram::counting::Variant::ALL.iter().map(|variant| variant.name());
    for variant in variants.chain(["sequential"]) {
        assert_eq!(sets(&format!("--algorithm {variant}")), (1u128 << 100).to_string());
    }
    assert_eq!(sets("--modulus 1000"), "376");
    assert_eq!(sets("--modulus 9223372036854775808"), "0");
    assert_eq!(sets("--approximate"), "1.26765e30");
    for flags in ["--modulus 1", "--modulus 9223372036854775809", "--modulus 5 --approximate"] {
        sandbox.pram(&format!("count apart.csv {flags}")).refused(&["--modulus"]);
    }
}

#[test]
fn an_exact_count_past_the_limit_is_refused_with_the_way_out() {
    let sandbox = Sandbox::new();
    sandbox.pram("generate trapezoid -n 1e6 --shape near-diagonal -o long.npy").ok();
    for flags in ["--polynomial", "--algorithm fenwick"] {
        let ran = sandbox.pram(&format!("count long.npy --kind trapezoid {flags}"));
        ran.refused(&["long.npy", "--modulus", "--approximate"]);
    }
}

#[test]
fn a_long_path_gives_its_fibonacci_number() {
    let sandbox = Sandbox::new();
    let rows = (0..2_000_000).map(|start| format!("{start},{}\n", start + 1));
    sandbox.write("path.csv", "# kind: interval\n".to_owned() + &String::from_iter(rows));
    let answer = sandbox.answer("count path.csv");
    let sets = answer["independent_sets"].as_str().unwrap();
    // The 2,000,002nd Fibonacci number, from Python's integers.
    assert_eq!(
        (sets.len(), &sets[..15], &sets[sets.len() - 15..]),
        (417_976, "223352200620842", "511883135843751")
    );
    assert_eq!(answer["maximum_independent_sets"], "1000001");
}

#[test]
fn transfer_refuses_a_wide_model_with_its_width_and_the_way_out() {
    let sandbox = Sandbox::new();
    sandbox.write("clique.csv", "# kind: interval\n".to_owned() + &lines(5000, |_| "0,1".into()));
    for command in ["count", "independent-set", "cover"] {
        sandbox
            .pram(&format!("{command} clique.csv --algorithm transfer"))
            .refused(&["width is 4999", "sweep"]);
    }
    sandbox.pram("simulate count-transfer clique.csv").refused(&["width is 4999", "simulate count"]);
}

#[test]
fn weights_are_summed_exactly_and_never_overflow_silently() {
    let sandbox = Sandbox::new();
    let table = |weights: [&str; 2]| {
        format!("# kind: interval\nstart,end,weight\n0,1,{}\n2,3,{}\n", weights[0], weights[1])
    };
    sandbox.write("tenths.csv", table(["0.1", "0.2"])).write("huge.csv", table(["9223372036854775807", "1"]));
    assert!(sandbox.pram("independent-set tenths.csv --check").ok().contains("weight: 0.3\n"));
    sandbox.pram("independent-set huge.csv").refused(&["huge.csv", "overflow"]);
    sandbox.write("wide.csv", table(["1e-30", "2.5"]));
    assert_eq!(sandbox.answer("independent-set wide.csv")["weight"], 2.5);

    // The five shifts are a path with weights 4, 5.5, 3, 4.5 and 5.
    let set = json!({"size": 3, "weight": 12, "members": ["early", "lunch", "evening"]});
    assert_eq!(sandbox.answer("independent-set shifts.csv"), set);
    assert_eq!(
        sandbox.answer("cover shifts.csv"),
        json!({"size": 2, "weight": 10, "members": ["morning", "afternoon"]})
    );
}

#[test]
fn a_modulus_may_be_written_as_people_write_it_and_is_named_in_the_answer() {
    let sandbox = Sandbox::new();
    for (written, modulus) in
        [("1e9+7", 1_000_000_007u64), ("10^9+7", 1_000_000_007), ("2^61-1", (1 << 61) - 1), ("2^63", 1 << 63)]
    {
        assert_eq!(
            sandbox.answer(&format!("count shifts.csv --modulus {written}"))["modulus"],
            modulus.to_string()
        );
    }
    for wrong in ["2^63+1", "2^200", "3-2", "1e9+"] {
        sandbox.pram(&format!("count shifts.csv --modulus {wrong}")).refused(&["from 2 to 2^63"]);
    }
}

#[test]
fn an_empty_file_is_the_empty_model() {
    assert_eq!(Sandbox::new().write("empty.txt", "").answer("count empty.txt")["independent_sets"], "1");
}
