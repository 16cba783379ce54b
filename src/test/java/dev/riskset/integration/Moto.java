package dev.riskset.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One bucket of moto, an imitation of S3, on the loopback address. */
final class Moto implements AutoCloseable {
    static final String BUCKET = "s3a://registry";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Child server;
    private final String endpoint;

    Moto() throws IOException {
        Path python = SparkHome.fetch("python", "moto-5.2.5", "moto[s3]==5.2.5", "flask", "flask-cors");
        ProcessBuilder command = new ProcessBuilder(python + "/bin/moto_server", "-H", "127.0.0.1", "-p", "0");
        command.environment().put("AWS_EC2_METADATA_DISABLED", "true");
        server = new Child(command);
        endpoint = "http://127.0.0.1:" + server.await(" * Running on http://127.0.0.1:");
    }

    /** The arguments of spark-submit by which S3A reaches this server, and asks nothing of any other. */
    Stream<String> settings() {
        return Stream.of(
                        "endpoint=" + endpoint,
                        "endpoint.region=us-east-1",
                        "path.style.access=true",
                        "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                        "access.key=dummy",
                        "secret.key=dummy")
                .map(setting -> "--conf=spark.hadoop.fs.s3a." + setting);
    }

    void createBucket() {
        send("PUT", "", "");
    }

    void put(String key, String text) {
        send("PUT", "/" + key, text);
    }

    /** Copies the text files below a folder to a prefix. */
    void upload(Path folder, String prefix) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                put(prefix + folder.relativize(file), Files.readString(file));
            }
        }
    }

    /** Copies the text files under a prefix to a folder. */
    Path download(String prefix, Path folder) throws IOException {
        for (String key : keys(prefix)) {
            Path file = folder.resolve(key.substring(prefix.length()));
            Files.createDirectories(file.getParent());
            Files.writeString(file, send("GET", "/" + key, ""));
        }
        return folder;
    }

    /** The files under a prefix, without the markers of folders. */
    List<String> keys(String prefix) {
        return Pattern.compile("<Key>([^<]*[^/<])</Key>")
                .matcher(send("GET", "?list-type=2&prefix=" + prefix, ""))
                .results()
                .map(key -> key.group(1))
                .toList();
    }

    private String send(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(endpoint + "/registry" + path))
                // Moto wants a signature, but does not check it.
                .header(
                        "Authorization",
                        "AWS4-HMAC-SHA256 Credential=dummy/20200101/us-east-1/s3/aws4_request, SignedHeaders=host, Signature=0")
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    @Override
    public void close() {
        server.close();
    }
}
