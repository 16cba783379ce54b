package dev.riskset.regression;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.input.Cohort;
import dev.riskset.engine.input.Features;
import dev.riskset.engine.input.Layout;
import dev.riskset.engine.input.Source;
import dev.riskset.engine.option.HasReference;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.Stage;
import dev.riskset.engine.text.Domain;
import dev.riskset.regression.design.Design;
import dev.riskset.regression.design.Formula;
import dev.riskset.regression.design.Formula.Entry;
import dev.riskset.regression.design.Formula.Variable;
import dev.riskset.regression.design.Spline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Makes a {@link Formula} from the options that list covariates. */
@Internal
public final class FormulaReader {
    private FormulaReader() {}

    /** Asks the cohort for the columns of {@link HasCovariates}. {@code reference} may also name these other columns. */
    public static Formula read(Cohort cohort, String... others) {
        Stage<?> stage = cohort.stage();
        Layout layout = cohort.layout();
        Map<String, String> references = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        references.putAll(stage.find(HasReference.REFERENCE).orElse(Map.of()));
        Set<String> declared = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        declared.addAll(stage.value(HasCovariates.CATEGORICAL));
        List<String> setLater = Stream.of(HasAlong.ALONG, HasStandardize.STANDARDIZE)
                .flatMap(option -> stage.find(option).stream())
                .toList();
        CovariateList listed = new CovariateList(stage, layout);
        cohort.doubt(listed.doubts());
        List<String> names = listed.variables();
        List<Variable> variables = new ArrayList<>();
        int[] slots = new int[names.size()];
        for (String name : names) {
            Source source = listed.resolve(name);
            String written = listed.written(name);
            boolean isDeclared =
                    Stream.of(name, written).filter(declared::remove).count() > 0;
            Variable variable = new Variable(
                    name,
                    isDeclared || !source.isNumeric(),
                    references.containsKey(name) ? references.remove(name) : references.remove(written));
            InputException.check(
                    variable.categorical()
                            || variable.reference() == null
                            || setLater.stream().anyMatch(name::equalsIgnoreCase),
                    "reference: '" + name + "' is numeric; list it in categorical too");
            InputException.check(
                    !source.holdsTime() || isDeclared,
                    "covariates: '" + name + "' holds dates; turn it into a number, as in year(" + name
                            + "), or list it in categorical");
            slots[variables.size()] = slot(layout, source, variable);
            if (variable.categorical() && !isDeclared && source.isText()) {
                NumeralLevels.refuse(cohort, source, slots[variables.size()]);
            }
            variables.add(variable);
        }

        Stream.concat(Stream.of(others), setLater.stream()).forEach(references::remove);
        refuseStrays(HasCovariates.CATEGORICAL, declared, names);
        refuseStrays(HasReference.REFERENCE, references.keySet(), names);
        List<CovariateList.Part> parts = listed.distinctParts();
        List<Entry> entries = listed.entries().stream()
                .map(item -> new Entry(
                        item.name(), item.parts().stream().map(parts::indexOf).toList()))
                .toList();
        Formula formula = new Formula(
                parts.stream()
                        .map(part -> variable(part, variables.get(names.indexOf(part.name())), listed))
                        .toList(),
                entries,
                parts.stream()
                        .mapToInt(part -> slots[names.indexOf(part.name())])
                        .toArray(),
                cohort.number(HasCovariates.OFFSET, Domain.FINITE));
        return (stage.has(HasCovariates.FEATURES) ? with(formula, features(layout, stage)) : formula)
                .withInputs(RatioCurve.inputs(cohort, listed));
    }

    /** A part of an entry, given the plain variable of its name. */
    private static Variable variable(CovariateList.Part part, Variable plain, CovariateList listed) {
        Spline spline = part.spline();
        if (spline == null) {
            return plain;
        }
        InputException.check(
                !plain.categorical(),
                "covariates: '" + plain.name()
                        + "' is categorical, but a spline needs a number; list it without spline");
        InputException.check(
                !spline.listed().isEmpty() || !listed.holdsEventTime(plain.name()),
                "covariates: the spline of '" + plain.name()
                        + "' has no default knots, since it holds _t; list them, as in spline(log(_t), 2, 4, 5.5)");
        return new Variable(plain.name(), false, null, 0, false, spline);
    }

    /** The same covariates in other rows, such as those to be scored. */
    static Formula readAgain(Formula formula, Layout layout, Stage<?> stage) {
        List<Variable> variables = formula.variables();
        CovariateList written = new CovariateList(stage, layout);
        int[] listed = variables.stream()
                .filter(variable -> !variable.feature())
                .mapToInt(variable -> slot(layout, written.resolve(variable.name()), variable))
                .toArray();
        int[] newSlots = listed.length == variables.size()
                ? listed
                : ArrayUtils.addAll(listed, features(layout, stage).slots(variables.size() - listed.length));
        int newOffset = stage.find(HasCovariates.OFFSET)
                .map(text -> layout.number(layout.resolve("offset", text), Domain.FINITE, true))
                .orElse(Block.ABSENT);
        return new Formula(variables, formula.entries(), newSlots, newOffset);
    }

    private static Features features(Layout layout, Stage<?> stage) {
        return new Features(layout, HasCovariates.FEATURES.name(), stage.value(HasCovariates.FEATURES));
    }

    private static Formula with(Formula formula, Features features) {
        List<String> names = features.names();
        Design.checkSize(names.size());
        List<Variable> all = new ArrayList<>(formula.variables());
        List<Entry> allEntries = new ArrayList<>(formula.entries());
        for (String name : names) {
            allEntries.add(new Entry(name, List.of(all.size())));
            all.add(new Variable(name, false, null, 0, true));
        }
        return new Formula(
                all, allEntries, ArrayUtils.addAll(formula.slots(), features.slots(names.size())), formula.offset());
    }

    static int slot(Layout layout, Source source, Variable variable) {
        return variable.categorical()
                ? layout.factor(List.of(source), true).slot()
                : layout.number(source, Domain.FINITE, true);
    }

    private static void refuseStrays(Option<?> option, Set<String> strays, List<String> names) {
        for (String stray : strays) {
            InputException.check(!names.isEmpty(), option + " names '" + stray + "', but there are no covariates");
            throw new InputException(
                    option + ": '" + stray + "' is not among the covariates; " + Words.suggest(stray, names));
        }
    }
}
