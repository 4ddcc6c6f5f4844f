//! Reads the notes of `stages.bash`, which record the stages of a shell command that failed.

/// A shell gives 128 plus the signal's number for a child that a signal killed.
pub const SIGNAL_BASE: i32 = 128;
const SIGPIPE: i32 = 13;

/// A simple command that gave a status other than 0.
#[derive(Clone, Debug, PartialEq)]
pub struct FailedStage {
    pub stage: Stage,
    pub status: i32,
}

/// Names a stage in the same way in every run of one command.
#[derive(Clone, Debug, PartialEq)]
pub enum Stage {
    /// The command as a whole, which is all that can be seen without `bash`.
    Whole,
    InCommand(Place),
    /// In a `bash` script that the command starts.
    InScript(Place),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The text of the last stage of its pipeline.
    pipeline: String,
    position: usize,
    length: usize,
}

impl Stage {
    /// Whether the stage comes before a `|`, so that the shell ignores its status.
    pub fn pipes_its_output(&self) -> bool {
        self.place().is_some_and(|place| place.position + 1 < place.length)
    }

    pub fn is_early_in_commands_pipeline(&self) -> bool {
        matches!(self, Stage::InCommand(_)) && self.pipes_its_output()
    }

    /// The stage's command text, which `bash` reports only for the last stage of a pipeline.
    pub fn text(&self) -> Option<&str> {
        self.place().filter(|_| !self.pipes_its_output()).map(|place| place.pipeline.as_str())
    }

    fn place(&self) -> Option<&Place> {
        match self {
            Stage::Whole => None,
            Stage::InCommand(place) | Stage::InScript(place) => Some(place),
        }
    }
}

/// The failed stages, in the order in which they failed. `status` is the whole command's.
pub fn failed_stages(notes: &str, status: i32) -> Vec<FailedStage> {
    let mut failed = Vec::new();
    for note in notes.split('\0') {
        let fields: Vec<_> = note.splitn(3, '\t').collect();
        let [shell, statuses, pipeline] = fields[..] else { continue };
        let statuses: Vec<i32> = statuses.split(' ').filter_map(|it| it.parse().ok()).collect();
        for (position, &status) in statuses.iter().enumerate() {
            let place = Place { pipeline: pipeline.to_owned(), position, length: statuses.len() };
            let stage =
                if shell == "command" { Stage::InCommand(place) } else { Stage::InScript(place) };
            // SIGPIPE means only that the next stage stopped reading, so it is no failure.
            if status != 0 && status != SIGNAL_BASE + SIGPIPE {
                failed.push(FailedStage { stage, status });
            }
        }
    }
    failed.extend((status != 0).then_some(FailedStage { stage: Stage::Whole, status }));
    failed
}
