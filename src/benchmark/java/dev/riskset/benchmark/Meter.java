package dev.riskset.benchmark;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerUnpersistRDD;
import org.apache.spark.sql.SparkSession;

/** What Spark moves and keeps while some work runs, and the most that the driver's heap holds after a collection. */
final class Meter extends SparkListener {
    private final Map<String, long[]> blocks = new HashMap<>();
    private final List<String> passes = new ArrayList<>();
    private final Map<Integer, Long> shuffles = new TreeMap<>();
    private long shuffled;
    private long toDriver;
    private long inMemory;
    private long onDisk;
    private long liveHeap;

    /** Runs the work. Sampling the heap takes full collections, so it must not be timed. */
    static Meter of(SparkSession spark, boolean sampleHeap, Supplier<?> work) {
        Meter meter = new Meter();
        spark.sparkContext().addSparkListener(meter);
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        try {
            if (sampleHeap) {
                var unused = sampler.scheduleWithFixedDelay(meter::sampleHeap, 0, 500, TimeUnit.MILLISECONDS);
            }
            var unusedAnswer = work.get();
            spark.sparkContext().listenerBus().waitUntilEmpty();
        } catch (TimeoutException lost) {
            throw new IllegalStateException(lost);
        } finally {
            sampler.shutdownNow();
            spark.sparkContext().removeSparkListener(meter);
        }
        return meter;
    }

    private synchronized void sampleHeap() {
        System.gc();
        liveHeap = Math.max(
                liveHeap,
                ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getCollectionUsage() != null)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum());
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd event) {
        passes.add("%.2f/%.2f".formatted(shuffled / 1e6, toDriver / 1e6));
        shuffled = 0;
        toDriver = 0;
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {

        long written = event.taskMetrics().shuffleWriteMetrics().bytesWritten();
        shuffled += written;
        shuffles.merge(event.stageId(), written, Long::sum);
        toDriver += event.taskMetrics().resultSize();
    }

    @Override
    public void onBlockUpdated(SparkListenerBlockUpdated event) {
        var block = event.blockUpdatedInfo();
        if (block.blockId().isRDD()) {
            blocks.put(
                    block.blockId().name(),
                    block.storageLevel().isValid() ? new long[] {block.memSize(), block.diskSize()} : new long[2]);
            inMemory = Math.max(
                    inMemory,
                    blocks.values().stream().mapToLong(sizes -> sizes[0]).sum());
            onDisk = Math.max(
                    onDisk,
                    blocks.values().stream().mapToLong(sizes -> sizes[1]).sum());
        }
    }

    @Override
    public void onUnpersistRDD(SparkListenerUnpersistRDD event) {
        blocks.keySet().removeIf(name -> name.startsWith("rdd_" + event.rddId() + "_"));
    }

    synchronized double heapMegabytes() {
        return liveHeap / 1e6;
    }

    String storage() {
        return "cached at most %.0f MB in memory and %.0f MB on disk".formatted(inMemory / 1e6, onDisk / 1e6);
    }

    /** Those that move more than a pass's states do. */
    String shuffles() {
        return "MB in each shuffle above 0.1 MB: "
                + shuffles.values().stream()
                        .filter(bytes -> bytes > 1e5)
                        .map(bytes -> "%.1f".formatted(bytes / 1e6))
                        .toList();
    }

    String traffic() {
        return "MB shuffled/to the driver in each Spark job: " + String.join(" ", passes);
    }
}
