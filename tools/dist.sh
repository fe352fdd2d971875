#!/bin/sh
# usage: tools/dist.sh VERSION OS/ARCH...
# Builds an archive for each platform in dist/, and SHA256SUMS for them all.
set -eu
version=$1
shift
rm -rf dist/rscover-*.zip dist/rscover-*.tar.gz
for platform; do
	name=rscover-$version-${platform%/*}-${platform#*/}
	export CGO_ENABLED=0 GOOS="${platform%/*}" GOARCH="${platform#*/}"
	mkdir -p "dist/$name"
	"${GO:-go}" build -trimpath -ldflags "-s -w -X github.com/rscover/rscover/cmd/rscover/internal/cli.release=$version" -o "dist/$name/" ./cmd/rscover
	cp -R LICENSE README.md BENCHMARKS.md docs examples "dist/$name"

	# The binary holds other modules, whose licences go with it.
	mkdir "dist/$name/licenses"
	cp "$("${GO:-go}" env GOROOT)/LICENSE" "dist/$name/licenses/go"
	"${GO:-go}" list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/rscover | sort -u |
		while read -r module dir; do
			find "$dir" -maxdepth 2 -type f \( -iname 'licen[sc]e*' -o -iname 'copying*' \) -exec cat {} + >"dist/$name/licenses/$(echo "$module" | tr / _)"
		done

	if [ "$GOOS" = windows ]; then
		(cd dist && zip -qr "$name.zip" "$name")
	else
		tar -C dist -czf "dist/$name.tar.gz" "$name"
	fi
	rm -r "dist/${name:?}"
done
cd dist
if command -v sha256sum >/dev/null; then sha256sum rscover-*; else shasum -a 256 rscover-*; fi >SHA256SUMS
cat SHA256SUMS
