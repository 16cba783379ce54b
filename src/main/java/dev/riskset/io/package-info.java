/** Reading inputs and publishing results, through Hadoop's FileSystem. */
@NullMarked
package dev.riskset.io;

import org.jspecify.annotations.NullMarked;
