package dev.riskset.registry.joinpoint;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Finds the best of all places for each number of joinpoints, by dynamic programming. A model is a chain up to its last
 * joinpoint and one more segment, and so is that chain. Only two kinds of chain are given up on the way, and neither can be
 * part of a best model:
 *
 * <ul>
 *   <li>one that is off the {@link Envelope} of those that end at the same point, as in Fearnhead, Maidstone and Letchford (2019);
 *   <li>one that would lose to a known model even if the later segments did not have to meet.
 * </ul>
 *
 * <p>The known models come from a rough first sweep, which keeps one chain at each point. Ties go to the earliest joinpoints.
 */
final class JoinpointSearch {
    /** From one joinpoint to the next, in points, at least. So two other points lie between them, as they do at each end. */
    private static final int STRIDE = 3;

    /** The most segments tried and chains compared for one series, which take about half a minute. */
    private static final double MOST_STEPS = 1e9;

    /** As a share of Σw: the squared error that round-off alone can make, with room to spare. */
    private static final double NOISE = 1e-26;

    private final Series series;
    private final int n;
    private final int most;
    private final Line whole;
    private final double noise;

    /** For each point, the line through all later ones. */
    private final Line[] tails;

    private double steps;

    private JoinpointSearch(Series series, int most) {
        this.series = series;
        this.most = most;
        n = series.size();
        whole = series.line(0, n - 1);
        noise = NOISE * whole.weight();
        tails = linesTo(n - 1);
    }

    /** The most joinpoints that so many points have room for: ⌊(n − 2)/3⌋. */
    static int room(int points) {
        return (points - 2) / STRIDE;
    }

    /** The best model with each number of joinpoints from 0 to the most, for which the series must have room. */
    static List<Chain> best(Series series, int most) {
        return new JoinpointSearch(series, most).run();
    }

    private List<Chain> run() {
        // Each joinpoint after the first pairs all points four times or so, so a hopeless search is known before it
        // starts.
        spend(2.0 * n * n * Math.max(0, most - 1));
        List<Chain> rough = sweep((joinpoint, end) -> new Shortlist.Best(noise));
        if (most < 2) {
            // Only one chain leads to a first joinpoint, so none was lost.
            return rough;
        }
        double[][] floors = floors();
        return sweep((joinpoint, end) -> envelope(joinpoint, end, rough, floors));
    }

    /** The best model that can be made of the chains which the shortlists keep for the jth joinpoint at each point. */
    private List<Chain> sweep(BiFunction<Integer, Integer, Shortlist> shortlists) {
        // For each joinpoint from the first, the chains kept, in the order of their ends.
        List<List<Chain>> kept =
                Stream.<List<Chain>>generate(ArrayList::new).limit(most).toList();
        Line head = series.line(0, STRIDE - 2);
        for (int end = STRIDE - 1; most > 0 && end <= n - STRIDE; end++) {
            head = series.add(head, end);
            kept.get(0).add(Chain.of(series, 0, end, head));
            if (most > 1) {
                Line[] lines = linesTo(end);
                for (int j = 2; j <= most; j++) {
                    kept.get(j - 1).addAll(extend(kept.get(j - 2), end - STRIDE, end, lines, shortlists.apply(j, end)));
                }
            }
        }
        return Stream.concat(
                        Stream.of(Chain.of(series, 0, n - 1, whole)),
                        kept.stream()
                                .map(chains -> extend(chains, n - STRIDE, n - 1, tails, new Shortlist.Best(noise))
                                        .get(0)))
                .toList();
    }

    /** Adds a segment up to the end to each chain that stops at the latest start or before. */
    private List<Chain> extend(List<Chain> chains, int latestStart, int end, Line[] lines, Shortlist shortlist) {
        for (Chain chain : chains) {
            if (chain.end() > latestStart) {
                break;
            }
            Line line = lines[chain.end()];
            spend(
                    chain.sse() + line.sse() > shortlist.ceiling()
                            ? 1
                            : 1 + shortlist.offer(chain.then(series, end, line)));
        }
        return shortlist.chains();
    }

    /** For each number of further joinpoints and each point: the least error of the later points, if their segments need not meet. */
    private double[][] floors() {
        double[][] floors = new double[most - 1][n];
        Stream.of(floors).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (int start = n - STRIDE; start >= 0; start--) {
            floors[0][start] = tails[start].sse();
            Line line = series.line(start + 1, start + STRIDE - 1);
            for (int next = start + STRIDE; next <= n - STRIDE; next++) {
                line = series.add(line, next);
                for (int more = 1; more < floors.length; more++) {
                    floors[more][start] = Math.min(floors[more][start], line.sse() + floors[more - 1][next]);
                }
            }
        }
        return floors;
    }

    private Envelope envelope(int joinpoint, int end, List<Chain> known, double[][] floors) {
        double ceiling = 0;
        for (int k = joinpoint; k <= most; k++) {
            // The known error is raised by far more than round-off, so that its model and any tied with it stay.
            double generous = Math.pow(Math.sqrt(known.get(k).sse()) * (1 + 1e-9) + 10 * Math.sqrt(noise), 2);
            ceiling = Math.max(ceiling, generous - floors[k - joinpoint][end]);
        }
        // A chain that misses this point by more is above the ceiling for that alone.
        double reach = Math.sqrt(2 * (ceiling + noise) / series.weight(end));
        return new Envelope(series.y(end) - reach, series.y(end) + reach, ceiling, noise);
    }

    /** For each earlier point, the line through the points after it up to the end. */
    private Line[] linesTo(int end) {
        Line[] lines = new Line[end + 1];
        lines[end] = Line.EMPTY;
        for (int start = end - 1; start >= 0; start--) {
            lines[start] = series.add(lines[start + 1], start + 1);
        }
        return lines;
    }

    private void spend(double more) {
        steps += more;
        if (steps > MOST_STEPS) {
            throw new InputException("the search for " + Words.count(most, "joinpoint") + " among "
                    + Words.count(n, "period") + " would take too long; lower max-joinpoints, or take longer periods");
        }
    }
}
