/**
 * Jobs: options as text become the Params of stages, which are run and published. The command line and SQL both come
 * here.
 */
@Internal
@NullMarked
package dev.riskset.job;

import dev.riskset.Internal;
import org.jspecify.annotations.NullMarked;
