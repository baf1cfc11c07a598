import { importLate } from '../runtime/import-late.js';
import type { BadgeKind, PublicService } from '../model/api/status.js';
import { formatShare } from '../model/wording/format.js';
import { writableInXml } from '../model/wording/markup.js';
import { LOW_COVERAGE } from '../model/wording/verdict.js';

const MAX_LABEL_CHARACTERS = 40;
const STATUS_COLOURS = { up: '#1a7f37', down: '#cf222e', unknown: '#6e7781', maintenance: '#0969da' };
/** Green or red would give away the target, which is a term of a contract. */
const AVAILABILITY_COLOUR = '#0969da';

function contentOf(
  kind: BadgeKind,
  { name, status, periods }: PublicService,
): { label: string; message: string; color: string } {
  if (kind === 'status') {
    const characters = [...name];
    const label =
      characters.length > MAX_LABEL_CHARACTERS
        ? `${characters.slice(0, MAX_LABEL_CHARACTERS).join('')}…`
        : name;
    return { label, message: status, color: STATUS_COLOURS[status] };
  }
  const { label, availabilityText, availability, coverage } = periods[0]!;
  const isPatchy = availability !== null && coverage !== null && coverage < LOW_COVERAGE;
  const message = isPatchy ? `${availabilityText} (${formatShare(coverage)} coverage)` : availabilityText;
  return { label, message, color: availability === null ? STATUS_COLOURS.unknown : AVAILABILITY_COLOUR };
}

const loadBadgeMaker = importLate(() => import('badge-maker'));

export async function drawBadge(kind: BadgeKind, service: PublicService): Promise<string> {
  const { makeBadge } = await loadBadgeMaker();
  return writableInXml(makeBadge(contentOf(kind, service)));
}
