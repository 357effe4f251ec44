package dev.trawl.bench.speed;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** nginx on loopback, serving {@link Pages} as they were gzipped. */
final class Nginx {
    /** A request: the address that got it, its path, and its time in seconds. */
    record Hit(String host, String path, double at) {}

    private final Path log;
    private final int port;

    /** Listens on each of the addresses. */
    Nginx(Processes processes, List<String> addresses, boolean logs) throws Exception {
        Path folder = processes.folder();
        log = folder.resolve("access.log");
        port = Processes.freePort();
        Pages.write(folder.resolve("pages"));
        String listen = addresses.stream()
                .map(address -> "listen " + address + ":" + port + ";")
                .collect(Collectors.joining("\n"));
        Path config = Files.writeString(
                folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; error_log stderr;
                events { worker_connections 8192; }
                http {
                  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                  log_format hits '$server_addr $uri $msec';
                  access_log %s;
                  default_type text/html; charset utf-8; gzip_static always; sendfile on; keepalive_requests 1000000;
                  server {
                    %s
                    root pages;
                    location = /robots.txt { default_type text/plain; return 200 "User-agent: *\\nAllow: /\\n"; }
                    location /copy- { rewrite ^/[^/]*(.*) $1 break; }
                    location /property- { rewrite ^ /homes-$arg_file.html break; }
                    location /small/ { return 200 "<!doctype html><title>Small</title><h1>A small page</h1>"; }
                  }
                }
                """.formatted(logs ? "access.log hits" : "off", listen));
        // Debian keeps it off an ordinary user's PATH.
        String program = Files.isExecutable(Path.of("/usr/sbin/nginx")) ? "/usr/sbin/nginx" : "nginx";
        Processes.Started nginx =
                processes.start("nginx", List.of(program, "-p", folder + "/", "-e", "stderr", "-c", config.toString()));
        Wait.until("nginx", () -> {
            if (!nginx.process().isAlive()) {
                throw new IOException(nginx.output());
            }
            return Files.exists(folder.resolve("nginx.pid"));
        });
    }

    static Nginx start(Processes processes) throws Exception {
        return new Nginx(processes, List.of("127.0.0.1"), false);
    }

    int port() {
        return port;
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    /** The requests since the last call, in order. */
    List<Hit> takeHits() throws IOException {
        List<String> lines = Files.readAllLines(log);
        Files.writeString(log, "");
        return lines.stream()
                .map(line -> line.split(" ", -1))
                .map(words -> new Hit(words[0], words[1], Double.parseDouble(words[2])))
                .toList();
    }
}
