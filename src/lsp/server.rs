//! The server's life from `initialize` to `exit`, and which code answers each message.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::io::{self, Write};
use std::ops::ControlFlow;

use gen_lsp_types::{
    DidChangeTextDocumentParams, MessageType, PublishDiagnosticsParams, ShowMessageParams, Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use rustc_hash::FxHashMap;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::actions::actions;
use super::client::{Capability, Client};
use super::file::{File, View};
use super::preferences::Preferences;
use super::transport::Malformed;
use super::{diagnostics, queries};
use crate::base::text::quoted;
use crate::settings::{Choices, Lang, OptionSources};

/// Given a document's URI, returns the options in its `microc.toml`, or the error in that file.
pub type FindProject<'a> = &'a dyn Fn(&str) -> Result<Choices, String>;

pub enum Disconnection {
    AfterShutdown,
    WithoutShutdown,
}

#[derive(PartialEq)]
enum Stage {
    Uninitialized,
    Running,
    ShutDown,
}

struct RequestError(ErrorCode, String);

pub struct Server<'a> {
    output: &'a mut dyn Write,
    stage: Stage,
    client: Client,
    /// The options on the command line. The client's settings override them.
    defaults: OptionSources,
    preferences: Preferences,
    find_project: FindProject<'a>,
    files: FxHashMap<Uri, File>,
}

impl<'a> Server<'a> {
    pub fn new(
        output: &'a mut dyn Write,
        defaults: OptionSources,
        find_project: FindProject<'a>,
    ) -> Self {
        let (client, files) = Default::default();
        Self {
            output,
            stage: Stage::Uninitialized,
            client,
            defaults,
            preferences: Preferences::default(),
            find_project,
            files,
        }
    }

    pub fn ending(&self) -> Disconnection {
        if self.stage == Stage::ShutDown {
            Disconnection::AfterShutdown
        } else {
            Disconnection::WithoutShutdown
        }
    }

    pub fn handle(&mut self, message: Result<Message, Malformed>) -> io::Result<ControlFlow<()>> {
        match message {
            Err(malformed) => malformed.answer(self.output)?,
            Ok(Message::Request(Request { id, method, params })) => {
                // The answer is about the latest text, so send that text's diagnostics first.
                self.publish_diagnostics()?;
                let response = match self.answer(&method, &params) {
                    Ok(result) => Response::new_ok(id, result),
                    Err(RequestError(code, reason)) => Response::new_err(id, code as i32, reason),
                };
                self.send(response)?;
            }
            Ok(Message::Notification(it)) if it.method == "exit" => {
                return Ok(ControlFlow::Break(()));
            }
            Ok(Message::Notification(it)) if self.stage == Stage::Running => {
                // A notification can have no reply, so the log is the only place to complain.
                if let Err(RequestError(_, reason)) = self.on_notification(&it.method, it.params) {
                    self.tell("window/logMessage", format!("{}: {reason}", it.method))?;
                }
            }
            Ok(Message::Notification(_) | Message::Response(_)) => {}
        }
        Ok(ControlFlow::Continue(()))
    }

    pub fn publish_diagnostics(&mut self) -> io::Result<()> {
        let stale = self.files.values().filter(|file| !file.is_published);
        let notices: Vec<_> = stale.map(|file| self.diagnostics_of(file)).collect();
        self.files.values_mut().for_each(|file| file.is_published = true);
        notices.into_iter().try_for_each(|notice| self.publish(notice))
    }

    pub fn reread_projects(&mut self) -> io::Result<()> {
        let mut complaints = BTreeSet::new();
        for file in self.files.values_mut() {
            let project = (self.find_project)(file.uri.as_ref());
            if project != file.project {
                complaints.extend(project.clone().err());
                file.project = project;
                file.forget_analysis();
            }
        }
        complaints.into_iter().try_for_each(|it| self.tell("window/showMessage", it))
    }

    fn diagnostics_of(&self, file: &File) -> PublishDiagnosticsParams {
        let view = self.view(file);
        let found = view.document.diagnostics().into_iter();
        PublishDiagnosticsParams {
            uri: file.uri.clone(),
            version: self.client.can(Capability::VersionedDiagnostics).then_some(file.version),
            diagnostics: found.map(|it| diagnostics::convert(it, view, &self.client)).collect(),
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, RequestError> {
        let refuse = |code, reason: &str| Err(RequestError(code, reason.to_owned()));
        match (&self.stage, method) {
            (Stage::Uninitialized, "initialize") => {
                self.client = Client(params["capabilities"].clone());
                self.stage = Stage::Running;
                self.configure(&params["initializationOptions"])?;
                Ok(self.client.offer())
            }
            (Stage::Uninitialized, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Stage::ShutDown, _) => {
                refuse(ErrorCode::InvalidRequest, "the server has been shut down")
            }
            (Stage::Running, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "the server is initialized already")
            }
            (Stage::Running, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Running, _) => self.answer_about_document(method, params),
        }
    }

    fn answer_about_document(&self, method: &str, params: &Value) -> Result<Value, RequestError> {
        let client = &self.client;
        let view = || {
            let file = self.files.get(&field(params, "/textDocument/uri")?);
            file.map(|file| self.view(file)).ok_or_else(not_open)
        };
        let cursor = || Ok::<_, RequestError>(view()?.offset(field(params, "/position")?));
        let failed = |reason| RequestError(ErrorCode::RequestFailed, reason);
        Ok(match method.strip_prefix("textDocument/").unwrap_or_default() {
            "hover" => json!(queries::hover(view()?, cursor()?, client)),
            "definition" => json!(queries::definition(view()?, cursor()?)),
            "references" => {
                let includes_definition = params["context"]["includeDeclaration"] == true;
                json!(queries::references(view()?, cursor()?, includes_definition))
            }
            "documentHighlight" => json!(queries::highlights(view()?, cursor()?)),
            "completion" => json!(queries::completions(view()?, cursor()?)),
            "signatureHelp" => json!(queries::signature(view()?, cursor()?, client)),
            "documentSymbol" => queries::outline(view()?, client),
            "semanticTokens/full" => queries::semantic_tokens(view()?, client),
            "formatting" => {
                let view = view()?;
                view.document.formatting().iter().map(|edit| json!(view.text_edit(edit))).collect()
            }
            "codeAction" => {
                let only = params["context"]["only"].as_array();
                json!(actions(view()?, field(params, "/range")?, only, client))
            }
            "prepareRename" => {
                json!(view()?.range(view()?.document.renamable(cursor()?).map_err(failed)?.1))
            }
            "rename" => {
                let new_name: String = field(params, "/newName")?;
                let edits = view()?.document.rename(cursor()?, &new_name).map_err(failed)?;
                json!(view()?.workspace_edit(&edits))
            }
            _ => {
                return Err(RequestError(
                    ErrorCode::MethodNotFound,
                    format!("there is no method {}", quoted(method)),
                ));
            }
        })
    }

    fn on_notification(&mut self, method: &str, params: Value) -> Result<(), RequestError> {
        match method {
            "textDocument/didOpen" => {
                let uri: Uri = field(&params, "/textDocument/uri")?;
                let file = File {
                    language: params["textDocument"]["languageId"].as_str().and_then(Lang::named),
                    uri: uri.clone(),
                    version: field(&params, "/textDocument/version").unwrap_or(0),
                    text: field::<String>(&params, "/textDocument/text")?.into(),
                    is_published: false,
                    view: OnceCell::new(),
                    project: Ok(Choices::default()),
                };
                self.files.insert(uri, file);
                self.reread_projects()?;
            }
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    field(&params, "")?;
                let file = self
                    .files
                    .get_mut(&text_document.text_document_identifier.uri)
                    .ok_or_else(not_open)?;
                file.version = text_document.version;
                for change in content_changes {
                    file.change(change, self.client.encoding().1);
                }
            }
            "textDocument/didClose" => {
                let uri = field(&params, "/textDocument/uri")?;
                self.files.remove(&uri);
                self.publish(PublishDiagnosticsParams {
                    uri,
                    version: None,
                    diagnostics: Vec::new(),
                })?;
            }
            "workspace/didChangeWatchedFiles" => self.reread_projects()?,
            "workspace/didChangeConfiguration" => self.configure(&params["settings"])?,
            _ => {}
        }
        Ok(())
    }

    fn configure(&mut self, settings: &Value) -> io::Result<()> {
        for complaint in self.preferences.update(settings) {
            self.tell("window/showMessage", complaint)?;
        }
        self.files.values_mut().for_each(File::forget_analysis);
        Ok(())
    }

    fn view<'f>(&self, file: &'f File) -> &'f View {
        file.view.get_or_init(|| {
            let extension = file.uri.as_ref().rsplit_once('.').map(|it| it.1);
            let mut sources = OptionSources {
                named_language: self.defaults.named_language.or(file.language),
                files_language: extension.and_then(Lang::of_files_ending_in),
                project: file.project.clone().unwrap_or_default(),
                comments: self.defaults.comments,
                ..OptionSources::default()
            };
            sources.editor =
                self.preferences.choices_for(sources.usual_language(), &self.defaults.editor);
            View::new(file, &sources, self.client.encoding().1)
        })
    }

    fn publish(&mut self, params: PublishDiagnosticsParams) -> io::Result<()> {
        self.send(Notification::new("textDocument/publishDiagnostics".into(), params))
    }

    fn tell(&mut self, method: &str, message: String) -> io::Result<()> {
        self.send(Notification::new(
            method.into(),
            ShowMessageParams { kind: MessageType::Warning, message },
        ))
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }
}

/// The parameter at a JSON pointer.
fn field<T: DeserializeOwned>(params: &Value, path: &str) -> Result<T, RequestError> {
    let invalid =
        |reason| RequestError(ErrorCode::InvalidParams, format!("params{path}: {reason}"));
    let value = params.pointer(path).ok_or_else(|| invalid("missing".to_owned()))?;
    T::deserialize(value).map_err(|error| invalid(error.to_string()))
}

fn not_open() -> RequestError {
    RequestError(ErrorCode::InvalidParams, "the document is not open".to_owned())
}

impl From<io::Error> for RequestError {
    fn from(error: io::Error) -> Self {
        RequestError(ErrorCode::InternalError, error.to_string())
    }
}
