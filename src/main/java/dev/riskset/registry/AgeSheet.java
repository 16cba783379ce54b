package dev.riskset.registry;

import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.block.Key;
import dev.riskset.numeric.Bands;
import dev.riskset.registry.lifetable.AgeRows;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The counts by age of one group in one year, or in several that are pooled, with what is needed to check them. */
final class AgeSheet implements Mergeable<AgeSheet> {
    static final String MIXED_SEXES =
            "male must be the same in all rows of a table; add the sex to by, or leave male out";

    private AgeRows rows = new AgeRows();
    private final Set<Key> labels = new HashSet<>();
    /** The age labels of a second file, from which the exposure came. */
    private final Set<Key> exposureLabels = new HashSet<>();

    private boolean hasMales;
    private boolean hasFemales;
    private long rowsRead;
    private long rowsTooYoung;
    /** It includes the ages below the first break. */
    private double deathsOfKnownAge;

    private double deathsOfUnknownAge;

    AgeRows rows() {
        return rows;
    }

    /** The labels of its known ages, as {@link AgeColumn#labelsIn} gives them. */
    Set<Key> labels() {
        return labels;
    }

    Set<Key> exposureLabels() {
        return exposureLabels;
    }

    long rowsRead() {
        return rowsRead;
    }

    long rowsTooYoung() {
        return rowsTooYoung;
    }

    /** Counts a row, which the caller adds to {@link #rows} unless it is below the first break. */
    void countKnownAge(Key label, double deaths, boolean tooYoung) {
        labels.add(label);
        rowsRead++;
        rowsTooYoung += tooYoung ? 1 : 0;
        deathsOfKnownAge += deaths;
    }

    void countUnknownAge(double deaths) {
        rowsRead++;
        deathsOfUnknownAge += deaths;
    }

    /** Notes a row's value of {@code male}, which is NaN without that option. */
    void noteSex(double male) {
        hasMales |= male == 1;
        hasFemales |= male == 0;
    }

    /** For {@link AxMethod}: 1 if these sheets are of males, 0 if of females, and ½ if that is not told. */
    static double male(Collection<AgeSheet> sheets) {
        boolean males = sheets.stream().anyMatch(sheet -> sheet.hasMales);
        boolean females = sheets.stream().anyMatch(sheet -> sheet.hasFemales);
        InputException.check(!(males && females), MIXED_SEXES);
        return males ? 1 : females ? 0 : 0.5;
    }

    /** Multiplies the deaths of known age by all deaths / deaths of known age. False if some are lost, as no death has an age. */
    boolean spreadUnknownAges() {
        if (deathsOfUnknownAge > 0 && deathsOfKnownAge > 0) {
            rows.scaleDeaths((deathsOfKnownAge + deathsOfUnknownAge) / deathsOfKnownAge);
        }
        return deathsOfUnknownAge == 0 || deathsOfKnownAge > 0;
    }

    /** Adds a share of a population from the second file. */
    void addExposure(AgeSheet population, double share) {
        rows.addExposure(population.rows, share);
        exposureLabels.addAll(population.labels);
        hasMales |= population.hasMales;
        hasFemales |= population.hasFemales;
    }

    /** Sums its ages into bands, and leaves out those below the first. */
    void regroup(Bands bands) {
        rows = rows.within(bands);
    }

    @Override
    public void merge(AgeSheet later) {
        rows.merge(later.rows);
        labels.addAll(later.labels);
        exposureLabels.addAll(later.exposureLabels);
        hasMales |= later.hasMales;
        hasFemales |= later.hasFemales;
        rowsRead += later.rowsRead;
        rowsTooYoung += later.rowsTooYoung;
        deathsOfKnownAge += later.deathsOfKnownAge;
        deathsOfUnknownAge += later.deathsOfUnknownAge;
    }

    /** All the ages that some sheets list, in order. */
    static double[] ages(Stream<AgeSheet> sheets) {
        Set<Double> ages = new TreeSet<>();
        sheets.forEach(sheet -> Arrays.stream(sheet.rows.ages()).forEach(ages::add));
        return ages.stream().mapToDouble(age -> age).toArray();
    }
}
