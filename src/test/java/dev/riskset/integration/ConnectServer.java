package dev.riskset.integration;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** A Spark Connect server on loopback, which knows nothing of Riskset. */
public final class ConnectServer {
    static final String LISTENING = "listening on ";

    private ConnectServer() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Map.of(
                        "spark.master", "local[2]",
                        "spark.driver.host", "127.0.0.1",
                        "spark.ui.enabled", "false",
                        "spark.sql.shuffle.partitions", "2",
                        "spark.plugins", "org.apache.spark.sql.connect.SparkConnectPlugin",
                        "spark.connect.grpc.binding.address", "127.0.0.1",
                        "spark.connect.grpc.binding.port", Integer.toString(port))
                .forEach(System::setProperty);
        SparkSession.builder().getOrCreate();
        System.out.println(LISTENING + port);
        Thread.currentThread().join();
    }
}
