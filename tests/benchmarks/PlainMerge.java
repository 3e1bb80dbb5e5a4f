import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.util.OWLObjectDuplicator;

/** A plain merge with the OWL API: load, rename the matched entities, add the axioms, save. */
public class PlainMerge {
    private static final Pattern CELL =
        Pattern.compile("entity1 rdf:resource=\"([^\"]*)\"/>\\s*<entity2 rdf:resource=\"([^\"]*)\"");

    public static void main(String[] files) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        OWLOntology source = manager.loadOntologyFromOntologyDocument(new File(files[0]));
        OWLOntology target = manager.loadOntologyFromOntologyDocument(new File(files[1]));
        Map<IRI, IRI> renamed = new HashMap<>();
        for (Matcher cell = CELL.matcher(Files.readString(Path.of(files[2]))); cell.find(); ) {
            renamed.put(IRI.create(cell.group(1)), IRI.create(cell.group(2)));
        }
        OWLObjectDuplicator renamer = new OWLObjectDuplicator(manager, renamed);
        target.addAxioms(source.axioms().map(renamer::duplicateObject));
        manager.saveOntology(target, new RDFXMLDocumentFormat(), IRI.create(new File(files[3])));
    }
}
