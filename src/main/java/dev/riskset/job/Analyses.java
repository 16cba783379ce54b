package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.cox.Cox;
import dev.riskset.cox.CumulativeIncidence;
import dev.riskset.cox.FineGray;
import dev.riskset.cox.Recurrent;
import dev.riskset.curves.ClinicalLifeTable;
import dev.riskset.curves.Compare;
import dev.riskset.curves.KaplanMeier;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Words;
import dev.riskset.engine.stage.Analysis;
import dev.riskset.evaluation.Validate;
import dev.riskset.histories.AdditiveHazards;
import dev.riskset.histories.Episodes;
import dev.riskset.histories.MultiState;
import dev.riskset.histories.PseudoValues;
import dev.riskset.job.Usage.Question;
import dev.riskset.outcomes.ConditionalLogistic;
import dev.riskset.outcomes.Contingency;
import dev.riskset.outcomes.Describe;
import dev.riskset.outcomes.Linear;
import dev.riskset.outcomes.Logistic;
import dev.riskset.outcomes.Multinomial;
import dev.riskset.outcomes.Ordinal;
import dev.riskset.outcomes.Poisson;
import dev.riskset.outcomes.Proportions;
import dev.riskset.parametric.ChooseDistribution;
import dev.riskset.parametric.CompareParametric;
import dev.riskset.parametric.DistributionFunctions;
import dev.riskset.parametric.GoodnessOfFit;
import dev.riskset.parametric.Parametric;
import dev.riskset.registry.Decompose;
import dev.riskset.registry.Forecast;
import dev.riskset.registry.LifeTable;
import dev.riskset.registry.PersonYears;
import dev.riskset.registry.Prevalence;
import dev.riskset.registry.Rates;
import dev.riskset.registry.RelativeSurvival;
import dev.riskset.registry.Simulate;
import dev.riskset.registry.Standardize;
import dev.riskset.registry.Trend;
import java.util.List;
import java.util.function.Supplier;

/** The analyses that jobs can name, each with its {@link Usage}. */
@Internal
public final class Analyses {
    private static final List<Entry> ALL = List.of(
            entry(
                    Describe::new,
                    Question.COHORT,
                    "--input lung.csv --variables age,karno,inst --categorical inst --group sex",
                    "variables"),
            entry(
                    KaplanMeier::new,
                    Question.SURVIVAL,
                    "--input lung.csv --time time --event \"status = 2\" --by sex --times 180,365",
                    "time | lower upper"),
            entry(
                    ClinicalLifeTable::new,
                    Question.SURVIVAL,
                    "--input lung.csv --time time --event \"status = 2\" --width 100",
                    "time",
                    "breaks | width"),
            entry(
                    Compare::new,
                    Question.SURVIVAL,
                    "--input lung.csv --time time --event \"status = 2\" --group sex",
                    "time",
                    "group"),
            entry(
                    LifeTable::new,
                    Question.POPULATION,
                    "--input counts.csv --age age --deaths deaths --exposure pyears --by sex",
                    "birth exit | age deaths exposure | age mx | age qx | age lx"),
            entry(
                    Forecast::new,
                    Question.POPULATION,
                    "--input years.csv --age age --period year --deaths deaths --exposure pyears --by sex --horizon 10",
                    "age",
                    "period",
                    "deaths",
                    "exposure"),
            entry(
                    PersonYears::new,
                    Question.POPULATION,
                    "--input patients.csv --birth born --origin diagnosed --exit exited --event dead --breaks 0,1,5,10",
                    "exit",
                    "birth | origin | entry"),
            entry(
                    Rates::new,
                    Question.POPULATION,
                    "--input cells.csv --events cases --exposure pyears --per 1000 --group smoking",
                    "events",
                    "exposure"),
            entry(
                    Standardize::new,
                    Question.POPULATION,
                    "--input cells.csv --events cases --exposure pyears --age age --standard esp2013 --per 100000",
                    "events | rate | total-events",
                    "exposure | rate | expected",
                    "standard | expected",
                    "age | strata | expected"),
            entry(
                    Trend::new,
                    Question.POPULATION,
                    "--input counts.csv --period year --events deaths --exposure pyears --per 100000 --by sex",
                    "period",
                    "rate | events exposure"),
            entry(
                    Decompose::new,
                    Question.POPULATION,
                    "--input counts.csv --age age --deaths deaths --exposure pyears --group sex",
                    "group",
                    "age",
                    "deaths exposure | mx"),
            entry(
                    RelativeSurvival::new,
                    Question.POPULATION,
                    "--input patients.csv --birth born --origin diagnosed --exit exited --event dead --population national.csv",
                    "birth",
                    "exit",
                    "population"),
            entry(
                    Prevalence::new,
                    Question.POPULATION,
                    "--input patients.csv --origin diagnosed --exit exited --event dead --index-date 2015",
                    "origin",
                    "exit",
                    "index-date"),
            entry(
                    Parametric::new,
                    Question.FACTORS,
                    "--input lung.csv --time time --event \"status = 2\" --distribution weibull --covariates age,sex",
                    "time | lower upper"),
            entry(
                    DistributionFunctions::new,
                    Question.DISTRIBUTION,
                    "--distribution weibull --parameters lambda=0.1,gamma=2 --times 1,5,10",
                    "parameters"),
            entry(
                    ChooseDistribution::new,
                    Question.DISTRIBUTION,
                    "--input lung.csv --time time --event \"status = 2\" --distributions exponential,weibull,lognormal",
                    "time | lower upper"),
            entry(
                    GoodnessOfFit::new,
                    Question.DISTRIBUTION,
                    "--input lung.csv --time time --event \"status = 2\" --distribution weibull --parameters gamma=1",
                    "time | lower upper",
                    "parameters"),
            entry(
                    CompareParametric::new,
                    Question.DISTRIBUTION,
                    "--input lung.csv --time time --event \"status = 2\" --group sex --distribution weibull",
                    "time | lower upper",
                    "group"),
            entry(
                    Cox::new,
                    Question.FACTORS,
                    "--input lung.csv --time time --event \"status = 2\" --covariates age,sex",
                    "time"),
            entry(
                    AdditiveHazards::new,
                    Question.FACTORS,
                    "--input lung.csv --time time --event \"status = 2\" --covariates age,sex --times 180,365",
                    "time"),
            entry(
                    Recurrent::new,
                    Question.FACTORS,
                    "--input bladder.csv --id id --time stop --event recurred --covariates trt,size",
                    "time",
                    "id"),
            entry(
                    CumulativeIncidence::new,
                    Question.CAUSES,
                    "--input transplants.csv --time days --cause cause --group arm --times 10,30",
                    "time",
                    "cause"),
            entry(
                    FineGray::new,
                    Question.CAUSES,
                    "--input transplants.csv --time days --cause cause --cause-of-interest 1 --covariates arm,age",
                    "time",
                    "cause",
                    "cause-of-interest"),
            entry(
                    Episodes::new,
                    Question.HISTORY,
                    "--input patients.csv --id id --entry diagnosed --exit exited --event dead --records drugs.csv --record-time date --ever \"true AS treated\"",
                    "id",
                    "time | entry exit | origin exit"),
            entry(
                    MultiState::new,
                    Question.HISTORY,
                    "--input transplants.csv --time days --to cause --times 10,30",
                    "time",
                    "to"),
            entry(
                    Proportions::new,
                    Question.OUTCOME,
                    "--input births.csv --outcome \"grams < 2500\" --by smoker",
                    "outcome"),
            entry(
                    Contingency::new,
                    Question.OUTCOME,
                    "--input births.csv --outcome \"grams < 2500\" --group smoker --strata region",
                    "outcome",
                    "group | variables"),
            entry(
                    Logistic::new,
                    Question.OUTCOME,
                    "--input births.csv --outcome \"grams < 2500\" --covariates age,smoker",
                    "outcome"),
            entry(
                    ConditionalLogistic::new,
                    Question.OUTCOME,
                    "--input matched.csv --outcome case --strata set --covariates exposed",
                    "outcome",
                    "strata"),
            entry(
                    Multinomial::new,
                    Question.OUTCOME,
                    "--input survey.csv --outcome pain --covariates age,arm",
                    "outcome"),
            entry(
                    Ordinal::new,
                    Question.OUTCOME,
                    "--input survey.csv --outcome pain --levels none,mild,severe --covariates age,arm",
                    "outcome"),
            entry(
                    Poisson::new,
                    Question.OUTCOME,
                    "--input cells.csv --events deaths --exposure pyears --covariates smoker",
                    "events"),
            entry(
                    Linear::new,
                    Question.OUTCOME,
                    "--input births.csv --outcome grams --covariates age,smoker",
                    "outcome"),
            entry(
                    PseudoValues::new,
                    Question.FACTORS,
                    "--input lung.csv --time time --event \"status = 2\" --times 180,365",
                    "time",
                    "times"),
            entry(
                    Validate::new,
                    Question.FACTORS,
                    "--input lung.csv --time time --event \"status = 2\" --marker age --times 180,365",
                    "time",
                    "risk | marker"),
            entry(Simulate::new, Question.TRIAL, "--people 1000 --output out/synthetic"));

    private record Entry(Supplier<Analysis<?>> maker, Usage usage) {}

    private Analyses() {}

    private static Entry entry(Supplier<Analysis<?>> maker, Question question, String example, String... required) {
        return new Entry(maker, new Usage(question, example, List.of(required)));
    }

    public static List<Analysis<?>> all() {
        return ALL.stream().<Analysis<?>>map(entry -> entry.maker.get()).toList();
    }

    public static Analysis<?> named(String name) {
        List<Analysis<?>> all = all();
        return all.stream()
                .filter(analysis -> analysis.about().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new InputException("there is no analysis '" + name + "'; "
                        + Words.suggest(
                                name,
                                all.stream()
                                        .map(analysis -> analysis.about().name())
                                        .toList())));
    }

    public static Usage usage(Analysis<?> analysis) {
        return ALL.stream()
                .filter(entry -> analysis.getClass().isInstance(entry.maker.get()))
                .findFirst()
                .orElseThrow()
                .usage;
    }
}
