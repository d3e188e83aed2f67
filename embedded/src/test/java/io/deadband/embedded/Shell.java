package io.deadband.embedded;

/** A server that is only a shell command, and never ready. */
record Shell(String script) implements Server.Kind {
    @Override
    public ProcessBuilder command() {
        return new ProcessBuilder("sh", "-c", script);
    }

    @Override
    public boolean isReady() {
        return false;
    }
}
