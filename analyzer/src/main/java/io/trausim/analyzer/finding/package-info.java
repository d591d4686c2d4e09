/** The rules, and what is reported when one is broken. */
@NullMarked
package io.trausim.analyzer.finding;

import org.jspecify.annotations.NullMarked;
