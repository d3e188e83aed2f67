package io.deadband.operator.api;

import io.deadband.files.Upload;
import io.deadband.http.Parameters;
import io.deadband.http.Problem;
import io.deadband.operator.Sites;
import io.deadband.site.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;
import org.jboss.resteasy.reactive.server.core.multipart.FormData;
import org.jspecify.annotations.Nullable;

/** What the routes that take files have in common. */
final class Requests {
    private Requests() {}

    /** The site as its file stands now. */
    static Site site(Sites sites, String id) {
        sites.refresh();
        return sites.named(id).orElseThrow(() -> noSuchSite(sites, id));
    }

    static RuntimeException noSuchSite(Sites sites, String id) {
        return Problem.of(404, "there is no site \"" + id + "\"", sites.problems())
                .toException();
    }

    static Upload upload(FileUpload part) {
        try {
            return new Upload(part.name(), Files.readAllBytes(part.uploadedFile()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Optional<Upload> uploadIfAny(@Nullable FileUpload part) {
        return Optional.ofNullable(part).map(Requests::upload);
    }

    /** Reads the running request against the names that its route has. */
    static OtherParameters otherParameters(List<String> inQuery, List<String> inForm) {
        var request = CurrentRequestManager.get();
        FormData form = request.getFormData();
        Map<String, List<String>> parts = new LinkedHashMap<>();
        if (form != null) {
            form.forEach(name -> parts.put(
                    name,
                    form.get(name).stream()
                            .map(part -> part.isFileItem() ? "" : part.getValue())
                            .toList()));
        }
        return OtherParameters.of(request.getUriInfo().getQueryParameters(), inQuery, parts, inForm);
    }

    /** A parameter of the running request's query. */
    static @Nullable String parameter(String name) {
        return CurrentRequestManager.get().getUriInfo().getQueryParameters().getFirst(name);
    }

    /** A parameter of the running request's query that is true or false. */
    static boolean flag(String name, boolean otherwise) {
        String given = parameter(name);
        return given == null ? otherwise : Parameters.flag(name, given);
    }

    /** A route's notices. One that has no dry run refuses to be asked for one, lest it be taken for one. */
    static List<String> notices(List<String> inQuery, List<String> inForm) {
        OtherParameters other = otherParameters(inQuery, inForm);
        if (other.dryRun() && !inQuery.contains("dry_run")) {
            throw Problem.of(400, "this route has no dry run; nothing was taken")
                    .toException();
        }
        return new ArrayList<>(other.notices());
    }
}
