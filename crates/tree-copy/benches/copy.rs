//! Times an unwatched copy of a million cells, with its printing, beside a plain Rust copy that prints nothing.

use cellstep_engine::Program;
use cellstep_machine::finish;
use cellstep_testkit::best_time;
use cellstep_tree_copy::{Cell, Copier, Word};

/// An ordinary copy into a `Vec`, with an explicit stack. A slot holds an atom or the index of a copied cell.
fn plain_copy(root: Word, store: &[Cell]) -> Vec<[Result<u32, Word>; 2]> {
    let mut copy: Vec<[Result<u32, Word>; 2]> = Vec::with_capacity(store.len() / 2);
    let mut stack: Vec<_> = root.cell().map(|root| (root, None::<(usize, usize)>)).into_iter().collect();
    while let Some((old, slot)) = stack.pop() {
        let (Cell { car, cdr }, new) = (store[old.index()], copy.len());
        copy.push([Err(car), Err(cdr)]);
        if let Some((parent, side)) = slot {
            copy[parent][side] = Ok(new as u32);
        }
        stack.extend(cdr.cell().map(|cdr| (cdr, Some((new, 1)))));
        stack.extend(car.cell().map(|car| (car, Some((new, 0)))));
    }
    copy
}

fn main() {
    println!("| Tree | `treecopy1` | `treecopy2` | `aux-stack` | plain Rust |\n|---|--:|--:|--:|--:|");
    for source in ["#complete 1000000", "#list 1000000", "#left 1000000", "#random 1000000 1"] {
        print!("| `{source}` |");
        let load = |strategy| Copier::load(&Program::new(source).strategy(strategy)).unwrap();
        for strategy in ["treecopy1", "treecopy2", "aux-stack"] {
            print!(" {:.1} ms |", best_time(|| load(strategy), |copier| finish(copier, u64::MAX)));
        }
        println!(" {:.1} ms |", best_time(|| load("treecopy1"), |copier| plain_copy(copier.root(), copier.store())));
    }
}
