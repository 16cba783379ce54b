/** What population and cancer registries publish: life tables, person-years and rates. */
@NullMarked
package dev.riskset.registry;

import org.jspecify.annotations.NullMarked;
