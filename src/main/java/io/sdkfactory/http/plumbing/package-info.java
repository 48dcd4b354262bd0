/** What every route has in common: signing in, limits, errors and downloads. */
@NullMarked
package io.sdkfactory.http.plumbing;

import org.jspecify.annotations.NullMarked;
