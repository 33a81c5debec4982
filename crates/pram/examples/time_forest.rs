//! Times the spanning forest of a file of intervals, as pairs of `i32`, on 2 threads.
//!
//! For each line of standard input it prints the seconds and the number of trees. `scripts/bench/python.py` uses it.

use std::error::Error;
use std::time::Instant;
use std::{env, fs, io};

use pram::machine::Native;
use pram::model::ArcModel;
use pram::spanning::arc_forest;

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = fs::read(env::args_os().nth(1).ok_or("name the file of intervals")?)?;
    let mut rows = pram::memory::zeroed::<[i32; 2]>(bytes.len() / size_of::<[i32; 2]>());
    bytemuck::cast_slice_mut(&mut rows).copy_from_slice(&bytes);
    rayon::ThreadPoolBuilder::new().num_threads(2).build_global()?;
    for _ in io::stdin().lines() {
        let start = Instant::now();
        let trees = arc_forest(&mut Native::new(), &ArcModel::from_intervals(&rows)?).tree_count();
        println!("{} {trees}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
