package dev.riskset.integration;

import java.util.HashSet;
import java.util.Set;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobStart;

/** A listener in the driver that kills one of its local cluster's executors in the middle of a fit. */
public final class ExecutorKiller extends SparkListener {
    /** By then the blocks are cached, and passes are still to come. */
    private static final int FATAL_JOB = 4;

    private final Set<String> executors = new HashSet<>();
    private boolean lost;

    @Override
    public void onExecutorAdded(SparkListenerExecutorAdded event) {
        executors.add(event.executorId());
    }

    @Override
    public void onJobStart(SparkListenerJobStart event) {
        if (lost) {
            System.out.println("a pass after the loss");
        }
        if (event.jobId() == FATAL_JOB) {
            System.out.println("killing one of " + executors.size());
            ProcessHandle.current()
                    .children()
                    .filter(child -> child.info().command().orElse("").endsWith("java"))
                    .findFirst()
                    .orElseThrow()
                    .destroyForcibly();
        }
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
        lost = true;
    }
}
