/**
 * What population and cancer registries publish. {@link dev.riskset.registry.PersonYears} splits follow-up into cells,
 * {@link dev.riskset.registry.LifeTable} makes life tables, {@link dev.riskset.registry.Rates} and
 * {@link dev.riskset.registry.Standardize} compare rates, and {@link dev.riskset.registry.RelativeSurvival} estimates
 * net and relative survival. {@link dev.riskset.registry.Simulate} makes a synthetic registry to try them on.
 *
 * <p>Each formula is written out, with its source, where it is computed:
 *
 * <ul>
 * <li>person-years and expected deaths: {@code lexis.LexisSplit}
 * <li>the life table's columns: {@code lifetable.AgeInterval} and {@code lifetable.LifeTableColumns}
 * <li>Chiang's variance of life expectancy: {@code lifetable.ChiangVariance}
 * <li>the smoothing of old ages: {@code lifetable.Kannisto}
 * <li>rates and their ratios: {@code rate.Rate}, and for Mantel-Haenszel {@code rate.StratifiedRates}
 * <li>direct standardisation: {@code rate.StandardizedRate}; the SMR and SIR: {@code rate.StandardizedRatio}
 * <li>Pohar Perme's weights: {@code relative.RelativeWalk}
 * <li>the estimators of Pohar Perme, Ederer and Hakulinen: {@code relative.RelativeInterval}
 * </ul>
 */
@NullMarked
package dev.riskset.registry;

import org.jspecify.annotations.NullMarked;
