/** What was asked: parsing, validation, templates, the canonical form and its digest. */
@NullMarked
package io.sdkfactory.engine.spec;

import org.jspecify.annotations.NullMarked;
