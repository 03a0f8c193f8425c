//! Running cells.

use crate::kernel::bundle;
use crate::kernel::channels::Request;
use equidist::Budget;
use equidist_lang::{Fault, Overrun, Session, Shown, Source};
use serde_json::{Map, Value as Json, json};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

pub struct Executor {
    session: Session,
    /// The number of the latest cell.
    count: u64,
    interrupt: Arc<AtomicBool>,
    timeout: Option<Duration>,
}

fn error_content(fault: &Fault) -> Json {
    let rendered = fault.render(true);
    let traceback: Vec<&str> = rendered.lines().collect();
    json!({ "ename": "error", "evalue": fault.message(), "traceback": traceback })
}

fn with_status(status: &str, mut content: Json) -> Json {
    content["status"] = status.into();
    content
}

/// `name?` and `?name` are the notebook's ways to write `help(name)`.
pub fn statements(code: &str) -> String {
    let line = code.trim();
    match line.strip_suffix('?').or_else(|| line.strip_prefix('?')) {
        Some(name) if name.chars().all(crate::kernel::editing::is_in_name) => {
            format!("help({name})")
        }
        _ => code.into(),
    }
}

impl Executor {
    pub fn new(interrupt: Arc<AtomicBool>, timeout: Option<Duration>) -> Self {
        Self { session: Session::with_overrun(Overrun::KeepSession), count: 0, interrupt, timeout }
    }

    pub fn session(&self) -> &Session {
        &self.session
    }

    fn budget(&self) -> Budget {
        let budget = Budget::new().interrupt(self.interrupt.clone());
        self.timeout.into_iter().fold(budget, Budget::timeout)
    }

    /// Runs a cell, publishes its outputs as they come, and gives the reply.
    pub fn execute(&mut self, request: &Request) -> Json {
        self.interrupt.store(false, Ordering::Relaxed);
        let silent = request.flag("silent", false);
        let publish = |kind: &str, content: Json| {
            if !silent {
                request.publish(kind, content);
            }
        };
        self.count += u64::from(!silent && request.flag("store_history", true));
        publish("execute_input", json!({ "code": request.code(), "execution_count": self.count }));
        let mut reply = match self.run(request.code(), &publish) {
            Ok(()) => {
                let values = self.user_expressions(&request.content()["user_expressions"]);
                json!({ "status": "ok", "payload": [], "user_expressions": values })
            }
            Err(fault) => {
                publish("error", error_content(&fault));
                with_status("error", error_content(&fault))
            }
        };
        reply["execution_count"] = self.count.into();
        reply
    }

    /// The reply for a cell that was queued behind one that failed.
    pub fn aborted(&self) -> Json {
        json!({
            "status": "error",
            "ename": "aborted",
            "evalue": "an earlier cell failed",
            "traceback": [],
            "execution_count": self.count,
        })
    }

    fn run(&mut self, code: &str, publish: &impl Fn(&str, Json)) -> Result<(), Fault> {
        let source = Source { name: format!("In[{}]", self.count), text: statements(code) }.into();
        let budget = self.budget();
        let mut run = self.session.show(&source, &budget);
        while let Some(outputs) = run.next() {
            if let Some(warning) = run.take_warning() {
                publish("stream", json!({ "name": "stderr", "text": warning + "\n" }));
            }
            let mut outputs = outputs?.into_iter().flatten().peekable();
            while let Some(shown) = outputs.next() {
                if let Shown::Printed(text) = shown {
                    publish("stream", json!({ "name": "stdout", "text": text + "\n" }));
                } else if run.is_finished() && outputs.peek().is_none() {
                    let mut content = bundle::content(&shown);
                    content["execution_count"] = self.count.into();
                    publish("execute_result", content);
                } else {
                    publish("display_data", bundle::content(&shown));
                }
            }
        }
        Ok(())
    }

    /// The values that a client asks for beside a cell. They leave no trace in the session.
    fn user_expressions(&self, expressions: &Json) -> Map<String, Json> {
        let evaluate = |(name, code): (&String, &Json)| {
            let text = code.as_str().unwrap_or_default().into();
            let source = Source { name: "expression".into(), text }.into();
            let outputs: Result<Vec<_>, _> =
                self.session.clone().show(&source, &self.budget()).collect();
            let result = match outputs.map(|all| all.into_iter().flatten().flatten().last()) {
                Ok(Some(shown)) => with_status("ok", bundle::content(&shown)),
                Ok(None) => json!({ "status": "ok", "data": {}, "metadata": {} }),
                Err(fault) => with_status("error", error_content(&fault)),
            };
            (name.clone(), result)
        };
        expressions.as_object().into_iter().flatten().map(evaluate).collect()
    }
}
