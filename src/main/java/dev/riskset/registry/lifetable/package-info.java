/**
 * Population life tables (Lee &amp; Wang §4.2.1). In an age interval of width n, the death rate is m = deaths/exposure.
 * If those who die in it live a years of it, the probability of dying is q = nm/(1 + (n − a)m). Survivors and life
 * expectancy follow by Lee &amp; Wang (4.2.1) to (4.2.6), and the variance of life expectancy by Chiang (1984). Compare
 * R's {@code PHEindicatormethods::phe_life_expectancy}.
 *
 * <p>Read in this order: {@link AgeInterval}, from m to q; {@link AxRule} and {@link AxMethod}, the choice of a;
 * {@link LifeTableColumns}, survivors and life expectancy; {@code ChiangVariance}, its variance; {@link AgeCounts},
 * deaths and exposure; {@link CountedTable}, the table made from them; {@link Kannisto} and {@link SmoothingAge}, the
 * smoothing of old ages; {@link ListedTable}, a table completed from one column; {@link AgeRows} and {@link Part}, the
 * input as it is summed.
 *
 * <p>Three methods build on these. {@link Topals} fits the rates of a small area to a {@link StandardSchedule}, with
 * offsets at {@link Knots}, and {@link TopalsTable} carries their error to life expectancy. {@link Sullivan} counts only
 * the years that a {@link HealthSurvey} finds healthy. {@link LifespanMeasures} describes the ages at death.
 */
@Internal
@NullMarked
package dev.riskset.registry.lifetable;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
