// GMCP carries JSON messages between a MUD client and the server, alongside the text.
import { z } from 'zod';
import type { WorldContext } from '../../checks/rule.js';
import { withoutColour } from '../../dialects/colour.js';
import { directionNamed, exitsOf } from '../../world/directions.js';
import type { Room } from '../../world/room.js';
import type { Answer, Session } from '../session.js';
import { forTerminal } from '../terminal/text.js';
import { Composer } from './composer.js';
import { gmcpMessage, tryParseJson, type GmcpMessage } from './message.js';

const modulesSchema = z.array(z.string()).catch([]);
const MODULES = ['room', 'ire.composer'];

/** The GMCP state of one connection. */
export class Gmcp {
  /** A client that never lists its modules is still told of rooms. */
  #modules = new Set(['room']);
  #lastRoom: string | undefined;
  readonly #composer = new Composer();

  constructor(private readonly context: WorldContext) {}

  /** Returns the messages that answer this one. */
  receive({ name, body }: GmcpMessage, session: Session | undefined): GmcpMessage[] {
    switch (name.toLowerCase()) {
      case 'core.ping':
        return [{ name: 'Core.Ping', body: '' }];
      case 'core.supports.set':
        this.#modules = new Set(modulesIn(body));
        break;
      case 'core.supports.add':
        for (const module of modulesIn(body)) this.#modules.add(module);
        break;
      case 'core.supports.remove':
        for (const module of modulesIn(body)) this.#modules.delete(module);
        break;
      case 'ire.composer.setbuffer':
        this.#modules.add('ire.composer');
        if (session) this.#composer.setBuffer(session, body);
    }
    return [];
  }

  /** The answer to a line that the client's editor sent, and undefined for any other. */
  type(session: Session, line: string): Answer | Promise<Answer> | undefined {
    return this.#modules.has('ire.composer') ? this.#composer.type(session, line) : undefined;
  }

  /** The messages that the client has not been sent yet. `busy` means that more of its lines are waiting. */
  pendingMessages(session: Session, busy: boolean): GmcpMessage[] {
    return [
      ...(this.#modules.has('room') ? this.#roomMessages(session) : []),
      ...(this.#modules.has('ire.composer') ? this.#composer.offer(session, busy) : []),
    ];
  }

  #roomMessages({ builderState }: Session): GmcpMessage[] {
    const room =
      builderState.room === null ? undefined : this.context.world.get('room', builderState.room);
    const info = room && roomInfo(this.context, room);
    const hasChanged = info?.body !== this.#lastRoom;
    this.#lastRoom = info?.body;
    return info && hasChanged ? [info] : [];
  }
}

/** Reads a list of modules. A client lists each with its version, as in "Room 1". */
function modulesIn(body: string): string[] {
  const named = modulesSchema.parse(tryParseJson(body)).map((it) => it.toLowerCase().split(' ')[0]);
  return MODULES.filter((module) => named.includes(module));
}

function roomInfo({ world, dialect }: WorldContext, room: Room): GmcpMessage {
  const plain = (text: string) => forTerminal(withoutColour(text, dialect), false);
  const exits = exitsOf(room).flatMap(([name, { to }]) =>
    to !== null ? [[directionNamed(name)?.short ?? name, to] as const] : [],
  );
  return gmcpMessage('Room.Info', {
    num: room.vnum,
    name: plain(room.name),
    // Mudlet's mapper takes a room with neither an area nor coordinates for wilderness.
    area: plain(world.get('area', room.area)?.name ?? '') || `Area ${room.area}`,
    environment: room.sector,
    coords: '',
    details: room.flags,
    exits: Object.fromEntries(exits),
  });
}
