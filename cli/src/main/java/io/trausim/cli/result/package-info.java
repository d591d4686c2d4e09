/** Results as text, JSON and JUnit XML. */
@NullMarked
package io.trausim.cli.result;

import org.jspecify.annotations.NullMarked;
