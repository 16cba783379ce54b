package dev.riskset.registry.joinpoint;

import org.jspecify.annotations.Nullable;

/**
 * Straight segments that meet at given points, fitted by weighted least squares to the series up to the last one's end.
 * If the chain must end at the height φ, its least squared error is the parabola sse + (φ − height)²/variance. That is
 * all that later segments need to know of it, so adding one takes constant time.
 *
 * @param before the chain without its last segment; null if it has only one
 * @param end the index of its last point
 * @param startHeight the height at which its last segment starts, if it ends at {@code height}
 * @param gain how far that start moves for each unit that the end is moved
 */
record Chain(
        @Nullable Chain before, int end, double sse, double height, double variance, double startHeight, double gain) {

    /** One segment, from the line through its points. */
    static Chain of(Series series, int start, int end, Line line) {
        double from = series.x(start);
        double to = series.x(end);
        double variance = line.covariance(to, to);
        return new Chain(
                null, end, line.sse(), line.at(to), variance, line.at(from), line.covariance(from, to) / variance);
    }

    /**
     * With a further segment, from the free line through the points after this end up to the next. The chain and the line
     * each estimate the height at the joinpoint. If they differ by g, with variances that sum to S, making them meet adds
     * g²/S to their errors, and moves each height of the line by g/S times its covariance with the one at the joinpoint.
     */
    Chain then(Series series, int next, Line line) {
        double from = series.x(end);
        double to = series.x(next);
        double atStart = line.covariance(from, from);
        double across = line.covariance(from, to);
        double gap = height - line.at(from);
        double total = variance + atStart;
        // The determinant of the line's covariance at its two ends, in a form without a subtraction.
        double determinant = (to - from) / line.weight() * ((to - from) / line.spread());
        double scaledVariance = determinant + line.covariance(to, to) * variance;
        return new Chain(
                this,
                next,
                sse + line.sse() + gap * gap / total,
                line.at(to) + across * gap / total,
                scaledVariance / total,
                line.at(from) + atStart * gap / total,
                across * variance / scaledVariance);
    }

    /** The least squared error if it must end at this height. */
    double sseAt(double endHeight) {
        return sse + (endHeight - height) * (endHeight - height) / variance;
    }

    /** By how much a rival's error must be lower, so that round-off does not decide a tie. {@code noise} is an error that counts as none. */
    double margin(double noise) {
        return 1e-12 * sse + noise;
    }

    int segments() {
        return before == null ? 1 : 1 + before.segments();
    }

    /** The indices of the first point, the joinpoints and the last point, for a chain from the start of its series. */
    int[] corners() {
        int[] corners = new int[segments() + 1];
        int k = corners.length;
        for (Chain part = this; part != null; part = part.before) {
            corners[--k] = part.end;
        }
        return corners;
    }

    /** The fitted heights at those corners, found from the last backward. */
    double[] heights() {
        double[] heights = new double[segments() + 1];
        int k = heights.length - 1;
        heights[k] = height;
        for (Chain part = this; part != null; part = part.before, k--) {
            heights[k - 1] = part.startHeight + part.gain * (heights[k] - part.height);
        }
        return heights;
    }
}
