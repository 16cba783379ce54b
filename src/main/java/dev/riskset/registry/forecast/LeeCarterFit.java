package dev.riskset.registry.forecast;

import dev.riskset.numeric.Evaluation;
import dev.riskset.numeric.Matrices;
import dev.riskset.numeric.Maximum;
import dev.riskset.numeric.NewtonRaphson;
import dev.riskset.numeric.Objective;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maximises the Poisson log-likelihood Σ(D·log m − E·m) of {@link LeeCarter}'s model. The parameters are all a, then all b, then all
 * k.
 *
 * <p>Shifting or stretching k changes no rate if a and b follow. So one b and one k are held at their starting values, and the
 * constraints are applied afterwards.
 */
final class LeeCarterFit implements Objective {
    /** The fit has converged when a further search changes no log m by this much. */
    private static final double SETTLED = 1e-10;

    private static final int MOST_SEARCHES = 4;
    private static final int STARTING_SWEEPS = 50;

    record Outcome(LeeCarter model, boolean converged) {}

    private final Surface counts;
    private final int ages;
    private final int periods;

    private LeeCarterFit(Surface counts) {
        this.counts = counts;
        ages = counts.ages().length;
        periods = counts.periods().length;
    }

    /** Every age and every period must have deaths in a cell with exposure. */
    static Outcome of(Surface counts) {
        return new LeeCarterFit(counts).search();
    }

    private Outcome search() {
        LeeCarter model = start();
        int[] free = free(model);
        for (int round = 0; round < MOST_SEARCHES; round++) {
            double[] from = Stream.of(model.a(), model.b(), model.k())
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            Maximum maximum = NewtonRaphson.maximize(this, from, free);
            LeeCarter before = model;
            model = model(maximum.parameters());
            if (!maximum.isRegular() || largestChange(before, model) < SETTLED) {
                return new Outcome(model.normalized(), maximum.isRegular());
            }
        }
        return new Outcome(model.normalized(), false);
    }

    /** Least squares on the log rates, weighted by the deaths, by turns in a, k and b. A cell without deaths takes half of one. */
    private LeeCarter start() {
        double[][] weights = new double[periods][ages];
        double[][] logRates = new double[periods][ages];
        for (int t = 0; t < periods; t++) {
            for (int x = 0; x < ages; x++) {
                if (counts.isExposed(t, x)) {
                    weights[t][x] = counts.deaths()[t][x] > 0 ? counts.deaths()[t][x] : 0.5;
                    logRates[t][x] = Math.log(weights[t][x] / counts.exposure()[t][x]);
                }
            }
        }
        double[] a = new double[ages];
        double[] b = new double[ages];
        double[] k = new double[periods];
        Arrays.fill(b, 1);
        for (int sweep = 0; sweep < STARTING_SWEEPS; sweep++) {
            Arrays.setAll(a, x -> slope(periods, t -> weights[t][x], t -> 1, t -> logRates[t][x] - b[x] * k[t]));
            Arrays.setAll(k, t -> slope(ages, x -> weights[t][x], x -> b[x], x -> logRates[t][x] - a[x]));
            if (largest(k) < SETTLED) {
                break;
            }
            Arrays.setAll(b, x -> slope(periods, t -> weights[t][x], t -> k[t], t -> logRates[t][x] - a[x]));
        }
        return new LeeCarter(a, b, k);
    }

    /** The weighted slope of y on z through the origin, Σwzy/Σwz²; 0 if z is. */
    private static double slope(int points, IntToDoubleFunction w, IntToDoubleFunction z, IntToDoubleFunction y) {
        double products = 0;
        double squares = 0;
        for (int i = 0; i < points; i++) {
            double weighted = w.applyAsDouble(i) * z.applyAsDouble(i);
            products += weighted * y.applyAsDouble(i);
            squares += weighted * z.applyAsDouble(i);
        }
        return squares > 0 ? products / squares : 0;
    }

    /** All but the last k, and the b that is most surely not 0. Rates that never change say nothing of b, so then all b stay equal. */
    private int[] free(LeeCarter start) {
        int held = IntStream.range(0, ages)
                .boxed()
                .max(Comparator.comparingDouble(x -> start.b()[x]
                        * start.b()[x]
                        * Arrays.stream(counts.deaths())
                                .mapToDouble(period -> period[x])
                                .sum()))
                .orElseThrow();
        boolean constant = largest(start.k()) < SETTLED;
        return IntStream.range(0, 2 * ages + periods - 1)
                .filter(j -> j < ages || j >= 2 * ages || (!constant && j != ages + held))
                .toArray();
    }

    /**
     * A cell with the expected deaths μ has the score (D − μ)·g and the information μ·gg′, where g = (1, k, b) is the gradient of
     * log m in its a, b and k. Since b and k are multiplied, the information between them is lower by D − μ.
     */
    @Override
    public Evaluation at(double[] parameters) {
        LeeCarter model = model(parameters);
        double[] score = new double[parameters.length];
        double[][] information = Matrices.triangle(parameters.length);
        for (int t = 0; t < periods; t++) {
            for (int x = 0; x < ages; x++) {
                if (counts.isExposed(t, x)) {
                    double expected = counts.exposure()[t][x] * model.rate(t, x);
                    double residual = counts.deaths()[t][x] - expected;
                    int[] places = {x, ages + x, 2 * ages + t};
                    double[] gradient = {1, model.k()[t], model.b()[x]};
                    for (int i = 0; i < places.length; i++) {
                        score[places[i]] += residual * gradient[i];
                        for (int j = 0; j <= i; j++) {
                            information[places[i]][places[j]] += expected * gradient[i] * gradient[j];
                        }
                    }
                    information[2 * ages + t][ages + x] -= residual;
                }
            }
        }
        return new Evaluation(-model.deviance(counts) / 2, score, Matrices.mirror(information));
    }

    /** The changes that move some log m by about 1. */
    @Override
    public double[] units(double[] parameters) {
        LeeCarter model = model(parameters);
        double[] units = new double[parameters.length];
        Arrays.fill(units, 0, ages, 1);
        Arrays.fill(units, ages, 2 * ages, 1 / Math.max(SETTLED, largest(model.k())));
        Arrays.fill(units, 2 * ages, units.length, 1 / Math.max(SETTLED, largest(model.b())));
        return units;
    }

    private LeeCarter model(double[] parameters) {
        return new LeeCarter(
                Arrays.copyOfRange(parameters, 0, ages),
                Arrays.copyOfRange(parameters, ages, 2 * ages),
                Arrays.copyOfRange(parameters, 2 * ages, parameters.length));
    }

    private double largestChange(LeeCarter before, LeeCarter after) {
        double change = 0;
        for (int t = 0; t < periods; t++) {
            for (int x = 0; x < ages; x++) {
                change = Math.max(change, Math.abs(after.logRate(x, after.k()[t]) - before.logRate(x, before.k()[t])));
            }
        }
        return change;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
