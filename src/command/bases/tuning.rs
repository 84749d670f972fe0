//! The flags for the choices that only the generic engine has. Any of them selects it.

use crate::command::Task;
use crate::{CompletionStrategy, Criteria, Engine, Order, OrderKind};

#[derive(clap::Args)]
pub(in crate::command) struct Tuning {
    /// A variant of the completion
    #[arg(long, ignore_case = true, help_heading = "Generic engine")]
    strategy: Option<Variant>,
    /// The criteria to use, such as c1,c2 [default: all]
    #[arg(long, ignore_case = true, value_delimiter = ',', value_name = "LIST", help_heading = "Generic engine")]
    criteria: Vec<Criterion>,
    /// Take prolongations in this order, apart from the main one
    #[arg(long, ignore_case = true, value_name = "ORDER", help_heading = "Generic engine")]
    completion_order: Option<WellOrder>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Variant {
    Gerdt,
    #[value(alias = "syzygies")]
    Syzygy,
    #[value(alias = "hilbert-driven")]
    Hilbert,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Criterion {
    C1,
    C2,
    C3,
    C4,
    All,
    None,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum WellOrder {
    Lex,
    Deglex,
    #[value(alias = "grevlex")]
    Degrevlex,
}

impl Tuning {
    pub(super) fn applied<'a>(&self, mut task: Task<'a>) -> Task<'a> {
        let options = &mut task.options;
        options.strategy = match self.strategy {
            None | Some(Variant::Gerdt) => CompletionStrategy::Gerdt,
            Some(Variant::Syzygy) => CompletionStrategy::Syzygy,
            Some(Variant::Hilbert) => CompletionStrategy::HilbertDriven,
        };
        if !self.criteria.is_empty() && !self.criteria.contains(&Criterion::All) {
            let listed = [Criterion::C1, Criterion::C2, Criterion::C3, Criterion::C4];
            let [c1, c2, c3, c4] = listed.map(|criterion| self.criteria.contains(&criterion));
            options.criteria = Criteria { c1, c2, c3, c4 };
        }
        let kind = self.completion_order.map(|order| match order {
            WellOrder::Lex => OrderKind::Lex,
            WellOrder::Deglex => OrderKind::DegLex,
            WellOrder::Degrevlex => OrderKind::DegRevLex,
        });
        options.completion_order = kind.map(|kind| Order::new(kind, task.problem.algebra.variables()));
        let is_used = self.strategy.is_some() || !self.criteria.is_empty() || kind.is_some();
        if is_used && options.engine == Engine::Auto {
            options.engine = Engine::Generic;
        }
        task
    }
}
