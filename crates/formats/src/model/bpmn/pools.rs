//! The pools of a diagram, and which of them to read.

use hashbrown::{HashMap, HashSet};

use super::kind::{has_flow_nodes, label_of, tasks_in};
use crate::log::near_misses;
use crate::model::xml::{Element as Tag, unprefixed};
use crate::model::{ModelError, ModelOptions, ModelRefusal, Pool, listed};
use crate::text::cited;

/// The processes of a file that have content.
pub(super) struct Processes<'a> {
    /// The pools, and then the processes that are only called.
    all: Vec<(Tag<'a>, Pool)>,
    pool_count: usize,
}

/// The pool that has most of a log's activities, if only as near misses, and a sentence that says so. There is none if no pool
/// has any, or if two have equally many.
pub fn pool_for_log(pools: &[Pool], log_activities: &[String]) -> Option<(usize, String)> {
    let in_log: HashSet<&String> = log_activities.iter().collect();
    let shared = |pool: &Pool| {
        let exact = pool.activities.iter().filter(|label| in_log.contains(label)).count();
        exact + near_misses(log_activities, &pool.activities).len()
    };
    let most = pools.iter().map(shared).max().filter(|&most| most > 0)?;
    let mut best = pools.iter().enumerate().filter(|(_, pool)| shared(pool) == most);
    let (index, pool) = best.next().filter(|_| best.next().is_none())?;
    let (name, count, all) = (cited(&pool.name), pools.len(), in_log.len());
    Some((
        index,
        format!(
            "Read the pool {name}, one of {count}, since it has {most} of the log's {all} activities."
        ),
    ))
}

impl<'a> Processes<'a> {
    pub fn of(root: Tag<'a>) -> Self {
        let participants =
            root.children_named("collaboration").flat_map(|all| all.children_named("participant"));
        let mut drawn_by: HashMap<&str, Tag> = HashMap::new();
        for participant in participants {
            if let Some(process) = participant.attribute("processRef") {
                drawn_by.entry(unprefixed(process)).or_insert(participant);
            }
        }
        let processes: Vec<Tag> =
            root.children_named("process").filter(|&process| has_flow_nodes(process)).collect();
        let tasks = processes.iter().flat_map(|&process| tasks_in(process));
        let called: HashSet<&str> = tasks.filter_map(called_process).map(unprefixed).collect();
        let mut names = HashSet::new();
        let described = processes.into_iter().enumerate().map(|(index, process)| {
            let participant = process.attribute("id").and_then(|id| drawn_by.get(id)).copied();
            let mut pool = pool_of(process, participant, index);
            while !names.insert(pool.name.clone()) {
                pool.name = format!("{} ({})", pool.name, index + 1);
            }
            (process, pool)
        });
        let (only_called, mut all): (Vec<_>, Vec<_>) = described
            .partition(|(_, pool)| pool.participant.is_none() && called.contains(pool.id.as_str()));
        let pool_count = if all.is_empty() { only_called.len() } else { all.len() };
        all.extend(only_called);
        Self { all, pool_count }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn pools(&self) -> Vec<Pool> {
        self.all[..self.pool_count].iter().map(|(_, pool)| pool.clone()).collect()
    }

    /// The process to read, its number if it is a pool, and a note if the log has chosen it.
    pub fn choose(
        &self,
        options: &ModelOptions,
    ) -> Result<(Tag<'a>, Option<usize>, Option<String>), ModelRefusal> {
        let pools = self.pools();
        let ask = |question: String| {
            let names: Vec<String> = pools.iter().map(|pool| pool.name.clone()).collect();
            let listed = listed(&names);
            ModelRefusal {
                asks_for_pool: true,
                ..ModelError::no_tree(format!("{question} {listed}"), names).into()
            }
        };
        let (index, note) = match &options.pool {
            Some(wanted) => {
                let missing = || ask(format!("there is no pool {}; choose among", cited(wanted)));
                (self.named(wanted).ok_or_else(missing)?, None)
            }
            None if pools.len() == 1 => (0, None),
            None => {
                let several = || {
                    ask("a tree is one process, but the diagram has several pools; choose among"
                        .into())
                };
                let (index, note) =
                    pool_for_log(&pools, &options.log_activities).ok_or_else(several)?;
                (index, Some(note))
            }
        };
        Ok((self.all[index].0, (index < self.pool_count).then_some(index), note))
    }

    /// Ids come before names, since only they are sure to differ.
    fn named(&self, wanted: &str) -> Option<usize> {
        let find = |test: &dyn Fn(&Tag, &Pool) -> bool| {
            self.all.iter().position(|(process, pool)| test(process, pool))
        };
        let lower = wanted.trim().to_lowercase();
        find(&|_, pool| pool.id == wanted || pool.participant.as_deref() == Some(wanted))
            .or_else(|| find(&|_, pool| pool.name == wanted))
            .or_else(|| {
                find(&|&process, pool| {
                    [&pool.name, &label_of(process)].iter().any(|name| name.to_lowercase() == lower)
                })
            })
    }
}

/// Camunda 8 names the process in an extension.
fn called_process(task: Tag<'_>) -> Option<&str> {
    let in_extension =
        || task.child("extensionElements")?.child("calledElement")?.attribute("processId");
    task.attribute("calledElement").or_else(in_extension)
}

fn pool_of(process: Tag, participant: Option<Tag>, index: usize) -> Pool {
    let mut seen = HashSet::new();
    let mut activities: Vec<String> = tasks_in(process).into_iter().map(label_of).collect();
    activities.retain(|label| !label.is_empty() && seen.insert(label.clone()));
    let own_name =
        participant.into_iter().chain([process]).map(label_of).find(|name| !name.is_empty());
    let name = own_name.unwrap_or_else(|| match activities.first() {
        Some(first) => format!("Pool with {first}"),
        None => format!("Pool {}", index + 1),
    });
    let id = process.attribute("id").map_or_else(|| name.clone(), String::from);
    Pool {
        id,
        participant: participant.and_then(|tag| tag.attribute("id")).map(String::from),
        name,
        activities,
    }
}
