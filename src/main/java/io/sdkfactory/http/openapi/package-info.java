/**
 * Completes the OpenAPI document from the resources' Java types, while the service is being built.
 * Nothing here runs when a request is answered.
 */
@NullMarked
package io.sdkfactory.http.openapi;

import org.jspecify.annotations.NullMarked;
