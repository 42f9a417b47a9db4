fn main() -> std::process::ExitCode {
    parkride::run()
}
