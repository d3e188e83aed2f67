package io.deadband.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Locale;

/** The real nginx with the shipped configuration and a self-signed certificate, and curl to call it. */
final class Nginx implements AutoCloseable {
    /** @param headers the last answer's, in lower case */
    record Reply(int status, String headers, String body) {}

    private final Machine machine;
    private final Path certificate;
    private final Process process;

    Nginx(Machine machine) throws IOException, GeneralSecurityException {
        this.machine = machine;
        Path tls = machine.root().resolve("etc/deadband/tls");
        LoopbackCertificate made = LoopbackCertificate.make(tls.resolve("store.p12"));
        certificate = Files.writeString(tls.resolve("fullchain.pem"), made.certificate());
        Files.writeString(tls.resolve("privkey.pem"), made.key());
        Path main =
                Files.writeString(machine.root().resolve("main.conf"), """
                daemon off;
                master_process off;
                pid nginx.pid;
                events {}
                http {
                    access_log off;
                    client_body_temp_path body;
                    proxy_temp_path proxy;
                    fastcgi_temp_path fastcgi;
                    scgi_temp_path scgi;
                    uwsgi_temp_path uwsgi;
                    include %s;
                }
                """.formatted(machine.install("nginx.conf")));
        Tool.output("nginx", "-t", "-p", machine.root(), "-c", main);
        process = Tool.command("nginx", "-p", machine.root(), "-c", main)
                .redirectErrorStream(true)
                .redirectOutput(machine.root().resolve("nginx.log").toFile())
                .start();
    }

    /** Calls a path over TLS, or a whole address, with options of curl. */
    Reply call(String target, Object... options) throws IOException {
        Path headers = machine.root().resolve("headers.txt");
        Path body = Files.writeString(machine.root().resolve("body.txt"), "");
        ProcessBuilder curl = Tool.command(
                "curl",
                "-sS",
                "--noproxy",
                "*",
                "--cacert",
                certificate,
                "-D",
                headers,
                "-o",
                body,
                "-w",
                "%{http_code}",
                target.startsWith("/") ? machine.url() + target : target);
        Arrays.stream(options).map(Object::toString).forEach(curl.command()::add);
        int status = Integer.parseInt(Tool.output(curl));
        return new Reply(status, Files.readString(headers).toLowerCase(Locale.ROOT), Files.readString(body));
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
