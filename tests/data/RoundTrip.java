import java.io.File;
import java.util.Map;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.*;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.profiles.OWL2DLProfile;

/** Loads each file as Protégé does, prints what is outside OWL 2 DL, and saves it in each syntax. */
public class RoundTrip {
    /** Arguments: the folder to save in, then the files, each after those that it imports. */
    public static void main(String[] args) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        // An import that is not loaded yet must fail, not be fetched.
        manager.getIRIMappers().add(iri -> IRI.create(new File(args[0], "missing")));
        for (int at = 1; at < args.length; at++) {
            File file = new File(args[at]);
            OWLOntology ontology = manager.loadOntologyFromOntologyDocument(file);
            for (Object violation : new OWL2DLProfile().checkOntology(ontology).getViolations()) {
                System.out.println(file.getName() + ": " + violation);
            }
            OWLDocumentFormat read = manager.getOntologyFormat(ontology);
            Map<String, OWLDocumentFormat> formats = Map.of(
                "turtle", new TurtleDocumentFormat(),
                "rdfxml", new RDFXMLDocumentFormat(),
                "owlxml", new OWLXMLDocumentFormat());
            for (Map.Entry<String, OWLDocumentFormat> entry : formats.entrySet()) {
                OWLDocumentFormat format = entry.getValue();
                format.asPrefixOWLDocumentFormat().copyPrefixesFrom(read.asPrefixOWLDocumentFormat());
                File saved = new File(new File(args[0], entry.getKey()), file.getName());
                saved.getParentFile().mkdirs();
                manager.saveOntology(ontology, format, IRI.create(saved));
            }
        }
    }
}
