//! JVM tools, fetched by Maven so that the user's mirrors and proxies apply.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::client::{RequiredProgram, run};
use super::folder::{files_in, search_path, write};
use super::installer::{AdapterFolders, Installer};
use super::manifest::Build;
use crate::Error;

const JDK_ADVICE: &str =
    "install a JDK, 17 or later (Debian and Ubuntu: apt install default-jdk-headless)";
const JAVA: RequiredProgram = RequiredProgram { program: "java", advice: JDK_ADVICE };
const JAVAC: RequiredProgram = RequiredProgram { program: "javac", advice: JDK_ADVICE };
const MVN: RequiredProgram = RequiredProgram {
    program: "mvn",
    advice: "install Apache Maven (Debian and Ubuntu: apt install maven)",
};

const JSON_LIBRARY: &str = "com.google.code.gson:gson:2.13.2";
const PLUGIN: &str = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

/// The JVM reads these after the user's `JAVA_TOOL_OPTIONS`, so they override the settings there
/// that would disturb an adapter.
const JVM_OPTIONS: [&[&str]; 3] = [
    // Several tools fold case by the default locale.
    &["-Duser.language=en", "-Duser.country=US", "-Dfile.encoding=UTF-8"],
    // Otherwise the JVM's own messages would be mixed into the replies on standard output.
    &["-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr"],
    // The lightest garbage collector. The others are turned off, since the JVM does not start if
    // two are chosen.
    &[
        "-XX:+UseSerialGC",
        "-XX:-UseG1GC",
        "-XX:-UseParallelGC",
        "-XX:-UseZGC",
        "-XX:-UseShenandoahGC",
    ],
];

pub(super) struct MavenInstaller;

impl Installer for MavenInstaller {
    fn clients(&self) -> &'static [RequiredProgram] {
        &[JAVA, JAVAC, MVN]
    }

    fn fetch(&self, build: &Build, folder: &Path) -> Result<(), Error> {
        let packages = build.packages.iter().map(String::as_str).chain([JSON_LIBRARY]);
        let mut maven = maven_command(folder, &pom(packages, &build.exclude))?;
        maven.arg(format!("{PLUGIN}:copy-dependencies"));
        run(maven.args([
            "-DoutputDirectory=lib",
            "-DincludeScope=runtime",
            "-Dmdep.prependGroupId",
        ]))
        .map(drop)
    }

    fn files(&self, build: &Build, packages: &Path) -> Result<Vec<PathBuf>, Error> {
        let mut jars = files_in(&packages.join("lib"), "jar")?;
        let [group, artifact, version] = coordinates(&build.packages[0]);
        jars.sort_by_key(|jar| !jar.ends_with(format!("{group}.{artifact}-{version}.jar")));
        Ok(jars)
    }

    fn shared_sources(&self) -> &'static [&'static str] {
        &["jvm/Adapter.java", "jvm/Outcome.java", "jvm/Repository.java", "jvm/Request.java"]
    }

    fn compile(&self, build: &Build, packages: &Path, folder: &Path) -> Result<(), Error> {
        let mut javac = jvm_command(JAVAC, folder)?;
        // The cached classes may later be run by another JDK, so they target the oldest supported
        // one.
        javac.args(["--release", "17", "-encoding", "UTF-8", "-proc:none", "-d", "classes"]);
        javac.arg("-cp").arg(search_path(self.files(build, packages)?)?);
        run(javac.args(files_in(folder, "java")?)).map(drop)
    }

    fn command(&self, build: &Build, folders: &AdapterFolders) -> Result<Command, Error> {
        let mut entries = vec![folders.adapter.join("classes")];
        entries.extend(self.files(build, folders.packages)?);
        let mut temporary = OsString::from("-Djava.io.tmpdir=");
        temporary.push(folders.scratch);

        let mut java = jvm_command(JAVA, folders.scratch)?;
        // This variable would override the command line.
        java.env_remove("_JAVA_OPTIONS").args(JVM_OPTIONS.concat());
        java.arg("-XX:-UsePerfData").arg(temporary).args(&build.options);
        java.arg("-cp").arg(search_path(entries)?).arg(&build.main);
        Ok(java)
    }

    fn newest_release(&self, build: &Build, scratch: &Path) -> Result<String, Error> {
        let [group, artifact, _] = coordinates(&build.packages[0]);
        let mut maven = maven_command(scratch, &pom([].into_iter(), &[]))?;
        maven.args([&format!("{PLUGIN}:copy"), "-DoutputDirectory=lib", "-Dmdep.useBaseVersion"]);
        run(maven.arg(format!("-Dartifact={group}:{artifact}:RELEASE:pom")))?;
        let release = files_in(&scratch.join("lib"), "pom")?.iter().find_map(|pom| {
            Some(pom.file_stem()?.to_str()?.strip_prefix(artifact)?.strip_prefix('-')?.to_owned())
        });
        release
            .ok_or_else(|| Error::Install(format!("Maven found no release of {group}:{artifact}")))
    }
}

/// A command for a JVM program in `folder`. The locale is UTF-8, because the JVM encodes file names
/// by the locale, and the cache's path or a version may not be ASCII.
fn jvm_command(client: RequiredProgram, folder: &Path) -> Result<Command, Error> {
    let mut command = client.command()?;
    command.current_dir(folder).env("LC_ALL", "C.UTF-8");
    Ok(command)
}

/// Writes `pom` into `folder`, and returns a Maven command for that project.
fn maven_command(folder: &Path, pom: &str) -> Result<Command, Error> {
    write(&folder.join("pom.xml"), pom)?;
    let mut maven = jvm_command(MVN, folder)?;
    // Without `--update-snapshots`, Maven reuses for a day its list of the releases that exist.
    maven.args(["--batch-mode", "--quiet", "--update-snapshots"]);
    Ok(maven)
}

fn pom<'a>(packages: impl Iterator<Item = &'a str>, exclude: &[String]) -> String {
    let identify = |package: &str| {
        let [group, artifact, _] = coordinates(package);
        format!("<groupId>{group}</groupId><artifactId>{artifact}</artifactId>")
    };
    let exclusions: String =
        exclude.iter().map(|one| format!("<exclusion>{}</exclusion>", identify(one))).collect();
    let dependency = |package: &str| {
        let (name, [.., version]) = (identify(package), coordinates(package));
        format!(
            "<dependency>{name}<version>{version}</version><exclusions>{exclusions}</exclusions></dependency>\n"
        )
    };
    format!(
        "<project><modelVersion>4.0.0</modelVersion>{}<version>1</version><packaging>pom</packaging>\n\
         <dependencies>\n{}</dependencies></project>\n",
        identify("verdiff:oracle"),
        packages.map(dependency).collect::<String>()
    )
}

/// Splits `group:artifact:version`. A missing part is empty.
fn coordinates(package: &str) -> [&str; 3] {
    let mut parts = package.split(':');
    [(); 3].map(|()| parts.next().unwrap_or(""))
}
