/** The console: pages over the same logic and access rules as the API. Nothing depends on it. */
@NullMarked
package io.sdkfactory.http.web;

import org.jspecify.annotations.NullMarked;
