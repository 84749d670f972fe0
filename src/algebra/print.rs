//! Polynomials and relations as text that reads back.

use super::{Algebra, Polynomial, Presentation, Relation, Term};
use crate::{Monomial, Scalar};

impl Presentation {
    fn terms_text<'a>(&self, terms: impl IntoIterator<Item = &'a Term>) -> String {
        let mut text = String::new();
        for Term { coefficient, monomial } in terms {
            let written = self.domain.ring().write(coefficient);
            text.push_str(match (text.is_empty(), written.negative) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            });
            if monomial.is_one() {
                text.push_str(&written.magnitude);
                continue;
            }
            if written.magnitude != "1" {
                text.push_str(&written.magnitude);
                text.push('*');
            }
            monomial.write(&self.names, &mut text);
        }
        if text.is_empty() { "0".into() } else { text }
    }

    pub(super) fn relation_text(&self, relation: &Relation) -> String {
        let head = Term::new(relation.coefficient.clone(), relation.product(self.names.len()));
        let value = self.terms_text([&head].into_iter().chain(&relation.tail));
        format!("{}*{} = {value}", self.names[relation.later], self.names[relation.earlier])
    }
}

impl Algebra {
    /// An element of the algebra as text that reads back. For a module element, format its
    /// [`components`](Polynomial::components).
    pub fn format(&self, p: &Polynomial) -> String {
        self.presentation().terms_text(p.terms())
    }

    /// The entries of a module element of this `rank`, each as text.
    pub(crate) fn format_entries(&self, p: &Polynomial, rank: usize) -> Vec<String> {
        p.components(rank).iter().map(|entry| self.format(entry)).collect()
    }

    /// The relations as a problem file gives them, those with generators of the coefficients first.
    pub(crate) fn relation_texts(&self) -> Vec<String> {
        let (presentation, n) = (self.presentation(), self.variables());
        let mut texts = Vec::new();
        for action in &presentation.actions {
            let generators = self.domain().generator_names().iter().enumerate();
            for (index, name) in generators.filter(|&(index, _)| action.touches(self.domain(), index)) {
                let term = |c: &Scalar, monomial| Term::new(c.clone(), monomial);
                let moved = term(&action.sigma[index], Monomial::variable(n, action.variable));
                let terms = [moved, term(&action.delta[index], Monomial::one(n))];
                let value = presentation.terms_text(terms.iter().filter(|term| !term.coefficient.is_zero()));
                texts.push(format!("{}*{name} = {value}", self.names()[action.variable]));
            }
        }
        texts.extend(self.relations().iter().map(|relation| presentation.relation_text(relation)));
        texts
    }
}
