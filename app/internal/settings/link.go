package settings

import (
	"net/url"
	"strings"

	"headcount/internal/human"
)

// Version is the format of the links that are written, and the latest read.
const Version = "1"

// longestInQuery keeps an address within what static hosts accept. Longer
// values go after the #, which a browser does not send.
const longestInQuery = 1500

// Link writes parameters as the end of an address, from the ? on.
func Link(parameters Text) string {
	query, fragment := []string{"v=" + Version}, []string{}
	for _, name := range parameters.Ordered() {
		pair := url.QueryEscape(name) + "=" + strings.ReplaceAll(url.QueryEscape(parameters[name]), "%2C", ",")
		if len(pair) > longestInQuery {
			fragment = append(fragment, pair)
		} else {
			query = append(query, pair)
		}
	}
	return strings.TrimSuffix("?"+strings.Join(query, "&")+"#"+strings.Join(fragment, "&"), "#")
}

// ReadLink reads the parameters of an address, before and after its #. It
// returns what it could read, with Faults for the rest.
func ReadLink(address string) (Text, error) {
	address, fragment, _ := strings.Cut(address, "#")
	_, query, _ := strings.Cut(address, "?")
	if strings.Contains(fragment, "=") {
		query += "&" + fragment
	}
	var faults Faults
	parameters := Text{}
	// A link copied out of HTML may still have its ampersands escaped.
	for pair := range strings.SplitSeq(strings.ReplaceAll(query, "&amp;", "&"), "&") {
		name, value, _ := strings.Cut(pair, "=")
		name, value = strings.ToLower(strings.TrimSpace(unescape(name))), unescape(value)
		if name == "" || isTracker(name) {
			continue
		}
		if earlier, given := parameters[name]; given && earlier != value {
			faults.Add(faultf(name, "the link gives %s twice, as %s and as %s", human.Quote(name), human.Quote(earlier), human.Quote(value)))
		}
		parameters[name] = value
	}
	if version, given := parameters["v"]; given && strings.TrimSpace(version) != Version {
		faults.Add(faultf("v", "v must be %s, not %s; the link may come from a later Headcount", Version, human.Quote(version)))
	}
	delete(parameters, "v")
	return parameters, faults.Err()
}

// unescape leaves alone a % that starts no escape, as in a typed "60%,".
func unescape(text string) string {
	pieces := strings.Split(strings.ReplaceAll(text, "+", " "), "%")
	for i, piece := range pieces[1:] {
		if plain, err := url.PathUnescape("%" + piece); err == nil {
			pieces[i+1] = plain
		} else {
			pieces[i+1] = "%" + piece
		}
	}
	return strings.ToValidUTF8(strings.Join(pieces, ""), "\ufffd")
}

// isTracker spots what mail and social sites add to any link.
func isTracker(name string) bool {
	return strings.HasPrefix(name, "utm_") || strings.HasSuffix(name, "clid")
}
