package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.riskset.cli.Shell;
import dev.riskset.engine.Words;
import dev.riskset.testing.Extract;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in headless Chromium, which is found on the PATH as {@code chromium}. */
class ReportIT {
    @TempDir
    private Path folder;

    private final List<String> requests = Collections.synchronizedList(new ArrayList<>());

    @ParameterizedTest
    @ValueSource(ints = {2, 30})
    void theReportLoadsNothingAndFitsAPhoneAndPaper(int groups) throws IOException {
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
        String report = Files.readString(folder.resolve("out/report.html"));
        // A frame cannot be put into print mode, so one copy has the rules for paper switched on and those for screens
        // off.
        String asPrinted = report.replace("@media print", "@media all").replace("@media screen", "@media print");
        HttpServer server = serve(Map.of(
                "/report.html",
                report,
                "/printed.html",
                asPrinted,
                "/measure.html",
                Words.resource(ReportIT.class, "measure.html")));
        try {
            String seen = browse(server, "/report.html", "--dump-dom");
            assertThat(requests).containsExactly("/report.html");
            assertThat(Stream.of(":CONSOLE", "<script", "NaN").filter(seen::contains))
                    .isEmpty();
            assertThat(seen.contains(">&lt;script&gt;window.ran = true&lt;/script&gt;</td>"))
                    .isTrue();
            checkPlots(StringUtils.countMatches(seen, "<svg"));

            String measured =
                    StringUtils.substringBetween(browse(server, "/measure.html", "--dump-dom"), "<pre>", "</pre>");
            assertThat(measured)
                    .matches("measured [1-9]\\d+ tables that scroll, [1-9]\\d+ on paper and [1-9]\\d+ plots");

            if (groups == 2) {
                Path pdf = folder.resolve("report.pdf");
                browse(server, "/report.html", "--print-to-pdf=" + pdf);
                // A4 is 595 by 842 points.
                assertThat(Pattern.compile("/MediaBox \\[0 0 (.*?)]")
                                .matcher(Files.readString(pdf, StandardCharsets.ISO_8859_1))
                                .results()
                                .map(box -> box.group(1)))
                        .hasSizeGreaterThan(5)
                        .allMatch(size -> size.matches("59[45]\\S* 84[12]\\S*"));
            }
        } finally {
            server.stop(0);
        }
    }

    private void checkPlots(int onThePage) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".svg")))
                    .hasSizeGreaterThan(20)
                    .hasSize(onThePage)
                    .allMatch(file -> file.toFile().length() < 100_000);
        }
    }

    /** On loopback, so that any request of a page's own arrives here or breaks its policy. */
    private HttpServer serve(Map<String, String> pages) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            byte[] page = pages.getOrDefault(exchange.getRequestURI().getPath(), "none")
                    .getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(page);
            }
        });
        server.start();
        return server;
    }

    private String browse(HttpServer server, String page, String action) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--enable-logging=stderr",
                action,
                "--user-data-dir=" + folder.resolve("profile"),
                "http://127.0.0.1:" + server.getAddress().getPort() + page));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        return new Child(new ProcessBuilder(command)).succeed();
    }
}
