package dev.riskset.regression.profile;

import dev.riskset.Internal;
import dev.riskset.engine.pass.Passes;
import dev.riskset.numeric.ConfLimits;
import dev.riskset.numeric.Objective;
import dev.riskset.numeric.Vectors;
import dev.riskset.regression.design.Coefficient;
import dev.riskset.regression.fit.ChosenFit;
import dev.riskset.regression.fit.Fit;
import dev.riskset.regression.fit.Landscape;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The profile limits of a fit's coefficients, and the likelihood-ratio tests of those of covariates.
 *
 * @param limits by coefficient; NaN where there is none
 * @param failures the coefficients for which a search failed, so that a limit or test is missing though it may exist
 */
@Internal
public record ProfileLimits(List<ConfLimits> limits, double[] pValues, List<Coefficient> failures)
        implements Serializable {
    /** The most numbers that the searches of a group carry in one pass. */
    private static final long PASS_SIZE = 1 << 23;

    /** In units. If a parameter has run off, a coefficient that depends on it and has a larger error has done so too. */
    private static final double WIDEST = 10;

    /** A lower limit for the side −1, an upper for 1, and the test for 0. */
    private record Search(int coefficient, int side) {}

    /** All searches advance together, and so share their passes. */
    public static ProfileLimits of(ChosenFit chosen, double z, Passes group) {
        Fit fit = chosen.fit();
        List<Coefficient> coefficients = fit.estimates().coefficients();
        List<Search> searches = Arrays.stream(fit.estimates().free())
                .filter(j -> fit.maximum().converged()
                        && !Double.isNaN(fit.estimates().values()[j]))
                .boxed()
                .flatMap(j -> IntStream.of(-1, 0, 1)
                        .filter(side -> side != 0 || coefficients.get(j).isCovariate())
                        .mapToObj(side -> new Search(j, side)))
                .toList();
        List<Double> results = searches.isEmpty() ? List.of() : run(searches, fit, chosen.landscape(), z, group);
        double[][] cells = new double[coefficients.size()][];
        Arrays.setAll(cells, j -> new double[] {Double.NaN, Double.NaN, Double.NaN});
        Set<Coefficient> failures = new LinkedHashSet<>();
        for (int i = 0; i < searches.size(); i++) {
            Search search = searches.get(i);
            if (Double.isFinite(results.get(i))) {
                cells[search.coefficient][search.side + 1] = results.get(i);
            } else if (results.get(i).isNaN()) {
                failures.add(coefficients.get(search.coefficient));
            }
        }
        return new ProfileLimits(
                Stream.of(cells).map(own -> new ConfLimits(own[0], own[2])).toList(),
                Stream.of(cells).mapToDouble(own -> own[1]).toArray(),
                List.copyOf(failures));
    }

    private static List<Double> run(List<Search> searches, Fit fit, Landscape landscape, double z, Passes group) {
        Supplier<Objective> objectives = landscape.objectives().apply(group);
        Objective first = objectives.get();
        // The fit's own evaluation may be a surrogate's, or lack a penalty.
        Summit top = Summit.finish(
                first,
                fit.maximum(),
                first.at(fit.maximum().parameters()),
                fit.estimates().free());
        List<Supplier<Double>> tasks = searches.stream()
                .<Supplier<Double>>map(search -> () -> find(search, fit, landscape, objectives.get(), top, z))
                .toList();
        int wave = (int) Math.max(1, PASS_SIZE / landscape.passSize());
        List<Double> results = new ArrayList<>();
        while (results.size() < tasks.size()) {
            results.addAll(
                    group.together(tasks.subList(results.size(), Math.min(results.size() + wave, tasks.size()))));
        }
        return results;
    }

    private static double find(Search search, Fit fit, Landscape landscape, Objective objective, Summit top, double z) {
        // A parameter that the fit left on its bound may leave it when another is moved.
        int[] free = IntStream.range(0, top.point().length)
                .filter(j -> j == landscape.bounded() || Vectors.contains(top.free(), j))
                .toArray();
        CoefficientAxis axis = new CoefficientAxis(objective, landscape, search.coefficient, free, top.point());
        Profile profile = new Profile(axis, landscape, top, free);
        if (search.side == 0) {
            return profile.pValue();
        }
        double error = fit.estimates().error(search.coefficient);
        boolean infinite =
                fit.maximum().infinite().stream().anyMatch(axis::dependsOn) && error > WIDEST * profile.unit();
        boolean ends = search.side < 0 && search.coefficient == landscape.bounded();
        return new LimitSearch(profile, z, infinite ? Double.NaN : error, search.side, ends).limit();
    }
}
