/** The data folder and the content-addressed files in it. */
@NullMarked
package io.sdkfactory.store;

import org.jspecify.annotations.NullMarked;
