package dev.riskset.cli;

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;

/** Says now and then that long work is still going on. It writes whole lines, which suit a scheduler's log too. */
final class Progress implements AutoCloseable {
    private static final long PERIOD_SECONDS = 10;

    private final Timer timer = new Timer("riskset-progress", true);
    private volatile String activity = "reading and computing";

    Progress(Console console, String title) {
        long period = TimeUnit.SECONDS.toMillis(PERIOD_SECONDS);
        timer.scheduleAtFixedRate(
                new TimerTask() {
                    private long seconds;

                    @Override
                    public void run() {
                        seconds += PERIOD_SECONDS;
                        // Ever less often, so that a night's run does not fill the log.
                        if (seconds <= 60 || (seconds <= 600 && seconds % 60 == 0) || seconds % 600 == 0) {
                            console.tell(title + ": " + activity + ", " + seconds + " s");
                        }
                    }
                },
                period,
                period);
    }

    void now(String newActivity) {
        activity = newActivity;
    }

    @Override
    public void close() {
        timer.cancel();
    }
}
