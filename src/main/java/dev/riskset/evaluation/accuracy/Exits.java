package dev.riskset.evaluation.accuracy;

/**
 * Exits in order of time.
 *
 * @param kind as in {@link Predictions}
 * @param inverse 1/g, where g is the {@link CensoringCurve} just before the exit
 * @param rank the place of its prediction, or of its band, among so many {@code ranks}
 */
record Exits(double[] time, double[] kind, double[] weight, double[] inverse, int[] rank, int ranks) {
    int size() {
        return time.length;
    }

    boolean isCase(int exit) {
        return kind[exit] == Predictions.CASE;
    }

    boolean isCompeting(int exit) {
        return kind[exit] == Predictions.COMPETING;
    }
}
