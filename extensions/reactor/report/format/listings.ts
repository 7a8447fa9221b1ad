// The terminal form of the reports that list resources.

import { printable, quote } from '../../../../core/toolkit/index.js';
import type { AuditReport, ImpactReport } from '../impact.js';
import type { CompanyListing } from '../inventory.js';
import type { SearchReport } from '../search.js';
import type { ResourceSummary } from '../summary.js';
import {
  type Colors,
  colorsFor,
  columns,
  counted,
  type FormatOptions,
  indent,
  kindOf,
  nameOf,
} from './style.js';

const labelOf = (resource: ResourceSummary, c: Colors): string =>
  `${nameOf(resource)}  ${c.dim(kindOf(resource.type))}`;

/** Companies, their properties and their libraries, each with its id. */
export function formatInventory(companies: readonly CompanyListing[], options: FormatOptions = {}): string {
  const c = colorsFor(options);
  const lines = companies.flatMap((company) => [
    `${c.dim(printable(company.id))}  ${c.bold(printable(company.name))}`,
    ...company.properties.flatMap(({ id, name, platform, libraries }) => [
      '',
      indent(`${c.dim(printable(id))}  ${c.bold(printable(name))} (${printable(platform ?? 'property')})`),
      ...columns(
        libraries.map((library) => [library.id, library.state, library.name].map(String).map(printable)),
        [c.dim, c.cyan, String],
      ).map((line) => indent(indent(line))),
    ]),
  ]);
  return lines.join('\n') || 'These credentials see no company.';
}

function branches({ dependents }: ImpactReport, c: Colors): string[] {
  return dependents.flatMap((node, at) => {
    const [fork, stem] = at === dependents.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
    return [
      c.dim(fork) + labelOf(node, c) + (node.repeated ? c.dim(', shown elsewhere') : ''),
      ...branches(node, c).map((line) => c.dim(stem) + line),
    ];
  });
}

const ruleIdsIn = ({ type, id, dependents }: ImpactReport): string[] =>
  type === 'rules' ? [id] : dependents.flatMap(ruleIdsIn);

/** A tree of what depends on a data element. */
export function formatImpact(report: ImpactReport, options: FormatOptions = {}): string {
  const c = colorsFor(options);
  const total =
    report.dependents.length === 0
      ? 'Nothing reads it.'
      : `Affects ${counted(new Set(ruleIdsIn(report)).size, 'rule')}.`;
  return [c.bold(labelOf(report, c)), ...branches(report, c), '', total].join('\n');
}

/** Unused and missing data elements. */
export function formatAudit({ unused, missing }: AuditReport, options: FormatOptions = {}): string {
  const c = colorsFor(options);
  return [
    c.bold(`Unused data elements: ${unused.length}`),
    ...unused.map((element) => indent(`${c.dim(printable(element.id))}  ${c.yellow(nameOf(element))}`)),
    ...(unused.length > 0
      ? [indent(c.dim("Computed names and the page's own scripts are not seen, so check before deleting."))]
      : []),
    '',
    c.bold(`Missing data elements: ${missing.length}`),
    ...missing.flatMap(({ name, referencedBy }) => [
      indent(`${c.red(quote(name))}, read by`),
      ...referencedBy.map((reader) => indent(indent(labelOf(reader, c)))),
    ]),
  ].join('\n');
}

/** Each hit, with the line of its settings that matches. */
export function formatSearch({ hits, truncated }: SearchReport, options: FormatOptions = {}): string {
  const c = colorsFor(options);
  const lines = hits.flatMap((hit) => {
    const within = hit.rules.length > 0 ? ` in ${hit.rules.map(({ name }) => quote(name)).join(', ')}` : '';
    return [
      `${c.dim(printable(hit.id))}  ${c.cyan(kindOf(hit.type))} ${c.bold(quote(hit.name))}${within}`,
      ...(hit.excerpt === null ? [] : [indent(indent(printable(hit.excerpt)))]),
    ];
  });
  if (hits.length === 0) return 'No results.';
  return [
    ...lines,
    '',
    `${counted(hits.length, 'result')}${truncated ? '; there are more beyond the limit' : ''}.`,
  ].join('\n');
}
