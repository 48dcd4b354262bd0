/** What is published with an SDK to say where it came from: signatures, provenance and an SBOM. */
@NullMarked
package io.sdkfactory.catalogue.evidence;

import org.jspecify.annotations.NullMarked;
