package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.riskset.cli.Shell;
import dev.riskset.testing.Extract;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in headless Chromium, which is found on the PATH as {@code chromium}. */
class ReportIT {
    @ParameterizedTest
    @ValueSource(ints = {2, 30})
    void theReportLoadsNothingAndRunsNothing(int groups, @TempDir Path folder) throws IOException {
        Extract.write(folder, 1800);
        Shell job = Shell.run(
                "run",
                "src/test/resources/jobs/every-plot.yaml",
                "--set",
                "data=" + folder,
                "--set",
                "groups=" + groups,
                "--set",
                "people=60000",
                "--set",
                "output=" + folder.resolve("out"));
        assertThat(job.status()).as(job.err()).isZero();

        // Served from loopback, so that any request of the page's own arrives here or breaks its policy.
        List<String> requests = Collections.synchronizedList(new ArrayList<>());
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            byte[] page = Files.readAllBytes(folder.resolve("out/report.html"));
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(page);
            }
        });
        server.start();
        try {
            List<String> command = new ArrayList<>(List.of(
                    "chromium",
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--enable-logging=stderr",
                    "--dump-dom",
                    "--user-data-dir=" + folder.resolve("profile"),
                    "http://127.0.0.1:" + server.getAddress().getPort() + "/report.html"));
            if (System.getProperty("user.name").equals("root")) {
                command.add("--no-sandbox");
            }
            String seen = new Child(new ProcessBuilder(command)).succeed();
            assertThat(requests).containsExactly("/report.html");
            assertThat(Stream.of(":CONSOLE", "<script", "NaN").filter(seen::contains))
                    .isEmpty();
            assertThat(seen.contains("<td class=\"text\">&lt;script&gt;window.ran = true&lt;/script&gt;</td>"))
                    .isTrue();
            assertThat(StringUtils.countMatches(seen, "<svg")).isEqualTo(26);
        } finally {
            server.stop(0);
        }
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".svg")))
                    .hasSize(26)
                    .allMatch(file -> file.toFile().length() < 100_000);
        }
    }
}
