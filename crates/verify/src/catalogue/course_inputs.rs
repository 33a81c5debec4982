//! Expressions, matrices, points, weighted graphs and queries, from a seed or from a user.

use pram::classics::Term;
use pram::model::Vertex;

use super::inputs::IN_FORM;
use super::{Contents, Origin, Result};
use crate::classics::{course, inputs as random, sequential};

impl Origin {
    /// As many random pairs of indices as there are items.
    pub(super) fn queries(&self) -> Vec<[u32; 2]> {
        let seed = self.contents().err().map_or(1, |(_, seed)| seed);
        course::pairs(self.size().0, self.size().0, !seed)
    }

    /// Generated edges are a path and as many again at random, so that all distances are short.
    pub(super) fn scattered_edges(&self) -> (usize, Vec<[u32; 2]>) {
        let Err((n, seed)) = self.contents() else { return self.edges() };
        let path = (0..).zip(random::list(n, seed)).map(<[u32; 2]>::from);
        let edges = path.chain(self.queries()).filter(|[u, v]| u != v).map(|[u, v]| [u.min(v), u.max(v)]);
        let mut edges = sequential::sorted(&Vec::from_iter(edges));
        edges.dedup();
        (n, edges)
    }

    pub(super) fn weighted_edges(&self) -> (usize, Vec<[u32; 2]>, Vec<i64>) {
        match self.contents() {
            Err((n, seed)) => {
                let edges = self.scattered_edges().1;
                let weights = random::numbers(edges.len(), 4 * n.max(1) as u32, seed);
                (n, edges, weights.into_iter().map(i64::from).collect())
            }
            Ok(Contents::WeightedEdges(n, edges, weights)) => (*n, edges.clone(), weights.clone()),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }

    /// A square matrix whose square does not overflow. A generated one is the largest within the size.
    pub(super) fn matrix(&self) -> Result<Vec<i64>> {
        let mut cells = self.digits()?;
        let side = cells.len().isqrt();
        if self.contents().is_ok() && side * side != cells.len() {
            return Err(
                self.refuse(format!("{} numbers make no square", cells.len()), "give a square matrix")
            );
        }
        cells.truncate(side * side);
        let fits =
            |&cell: &i64| cell.checked_mul(cell).and_then(|square| square.checked_mul(side as i64)).is_some();
        if !cells.iter().all(fits) {
            return Err(
                self.refuse("a cell of the product may not fit in 64 bits".into(), "use smaller numbers")
            );
        }
        Ok(cells)
    }

    pub(super) fn points(&self) -> Result<Vec<[i32; 2]>> {
        let narrow = |(record, &[x, y]): (usize, &[i64; 2])| {
            x.try_into().and_then(|x| Ok([x, y.try_into()?])).map_err(|_| {
                self.refuse(format!("record {} is {x}, {y}", record + 1), "use whole numbers of 32 bits")
            })
        };
        match self.contents() {
            Err((n, seed)) => {
                Ok(course::pairs(n, 4 * n, seed).iter().map(|it| it.map(|x| x as i32)).collect())
            }
            Ok(Contents::Points(points)) => points.iter().enumerate().map(narrow).collect(),
            Ok(_) => unreachable!("{IN_FORM}"),
        }
    }

    /// A generated expression is the largest within the size. In a user's, the start of a node's name is its term.
    pub(super) fn expression(&self) -> Result<Vec<Term>> {
        if let Err((n, seed)) = self.contents() {
            return Ok(course::expression(n.div_ceil(2), 4, 10, seed));
        }
        let parent = self.forest()?;
        let (mut operands, mut roots) = (vec![Vec::new(); parent.len()], Vec::new());
        for (node, &above) in (0..).zip(&parent) {
            if above == node { &mut roots } else { &mut operands[above as usize] }.push(node);
        }
        if let [first, second, ..] = roots[..] {
            let [first, second] = [first, second].map(|root| self.name(Vertex(root)));
            return Err(self.refuse(format!("{first} and {second} are both roots"), "give one expression"));
        }
        let term = |(node, operands): (u32, &Vec<u32>)| {
            let name = self.name(Vertex(node));
            match (name.chars().next(), &operands[..], name.trim_end_matches(char::is_alphabetic).parse()) {
                (Some('+'), &[left, right], _) => Ok(Term::Sum(left, right)),
                (Some('*'), &[left, right], _) => Ok(Term::Product(left, right)),
                (_, [], Ok(number)) => Ok(Term::Number(number)),
                _ => Err(self.refuse(
                    format!("{name} is no term with {} operands", operands.len()),
                    "name a node of two like +a or *b, and a leaf like 7 or 7c, from 0 to 4294967295",
                )),
            }
        };
        (0..).zip(&operands).map(term).collect()
    }
}
