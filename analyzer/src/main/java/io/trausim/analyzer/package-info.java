/** The passive judge. */
@NullMarked
package io.trausim.analyzer;

import org.jspecify.annotations.NullMarked;
