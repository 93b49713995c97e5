import {
  ErrorCodes,
  Message,
  ResponseError,
  type Connection,
  type ConnectionOptions,
  type RequestMessage,
} from 'vscode-languageserver';

type Phase = 'new' | 'running' | 'stopped';

/** The connection lets a message be redirected but not answered, so a request out of turn goes to this handler. */
const OUT_OF_TURN = 'formulascript/outOfTurn';

const REFUSALS: Readonly<Record<Phase, readonly [code: number, message: string]>> = {
  new: [ErrorCodes.ServerNotInitialized, 'The server has not been initialized yet.'],
  running: [ErrorCodes.InvalidRequest, 'The server has been initialized already.'],
  stopped: [ErrorCodes.InvalidRequest, 'The server has been shut down.'],
};

/** A connection that, before `initialize` and after `shutdown`, refuses requests and drops all notifications but `exit`. */
export function withLifecycle(connect: (options: ConnectionOptions) => Connection): Connection {
  let phase: Phase = 'new';

  function handleMessage(message: Message, next: (message: Message) => void): void {
    if (Message.isRequest(message)) {
      const { method } = message;
      if (phase !== (method === 'initialize' ? 'new' : 'running')) {
        const refused: RequestMessage = { ...message, method: OUT_OF_TURN, params: {} };
        return next(refused);
      }
      if (method === 'initialize') phase = 'running';
      if (method === 'shutdown') phase = 'stopped';
    } else if (Message.isNotification(message) && phase !== 'running' && message.method !== 'exit') {
      return;
    }
    next(message);
  }

  const connection = connect({ messageStrategy: { handleMessage } });
  connection.onRequest(OUT_OF_TURN, () => new ResponseError(...REFUSALS[phase]));
  return connection;
}
