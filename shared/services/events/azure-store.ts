import { text } from 'node:stream/consumers';
import { BlobServiceClient, type ContainerClient, RestError } from '@azure/storage-blob';
import { type QueueClient, QueueServiceClient } from '@azure/storage-queue';
import { OperationError } from '../../core/errors.js';
import type { Storage } from '../../core/settings.js';
import { type EventStore, HIDDEN_MS, STORE_NAME, type Taken } from './store.js';

/** The library's own pauses between tries would outlast a flow's patience. */
const OPTIONS = {
  retryOptions: { maxTries: 3, retryDelayInMs: 200, maxRetryDelayInMs: 1000, tryTimeoutInMs: 10_000 },
};
const MOST_TAKEN = 32;
const NEVER_EXPIRES = -1;

/** Events in a storage account: blobs in one container, and one queue. */
export class AzureStore implements EventStore {
  readonly idleMs = 1000;

  private constructor(
    private readonly container: ContainerClient,
    private readonly queue: QueueClient,
  ) {}

  static async open(storage: Storage): Promise<AzureStore> {
    const [blobs, queues] = await servicesOf(storage);
    const [container, queue] = [blobs.getContainerClient(STORE_NAME), queues.getQueueClient(STORE_NAME)];
    await Promise.all([container.createIfNotExists(), queue.createIfNotExists()]);
    return new AzureStore(container, queue);
  }

  async read(name: string): Promise<string | undefined> {
    try {
      const { readableStreamBody } = await this.container.getBlobClient(name).download();
      return readableStreamBody && (await text(readableStreamBody));
    } catch (error) {
      if (error instanceof RestError && error.statusCode === 404) return undefined;
      throw error;
    }
  }

  async write(name: string, content: string): Promise<void> {
    await this.container.getBlockBlobClient(name).upload(content, Buffer.byteLength(content));
  }

  async remove(name: string): Promise<void> {
    await this.container.getBlobClient(name).deleteIfExists();
  }

  async list(folder: string): Promise<string[]> {
    const names = [];
    for await (const { name } of this.container.listBlobsFlat({ prefix: `${folder}/` })) names.push(name);
    return names;
  }

  /** As base64, which is how a queue trigger reads it. */
  async enqueue(content: string, delayMs: number): Promise<void> {
    const options = { visibilityTimeout: Math.ceil(delayMs / 1000), messageTimeToLive: NEVER_EXPIRES };
    await this.queue.sendMessage(Buffer.from(content).toString('base64'), options);
  }

  async take(most: number): Promise<Taken[]> {
    const options = { numberOfMessages: Math.min(most, MOST_TAKEN), visibilityTimeout: HIDDEN_MS / 1000 };
    const { receivedMessageItems } = await this.queue.receiveMessages(options);
    return receivedMessageItems.map(({ messageText, messageId, popReceipt }) => ({
      text: Buffer.from(messageText, 'base64').toString(),
      done: () => this.queue.deleteMessage(messageId, popReceipt),
    }));
  }
}

async function servicesOf(storage: Storage): Promise<[BlobServiceClient, QueueServiceClient]> {
  if ('connectionString' in storage) {
    const { connectionString } = storage;
    try {
      return [
        BlobServiceClient.fromConnectionString(connectionString, OPTIONS),
        QueueServiceClient.fromConnectionString(connectionString, OPTIONS),
      ];
    } catch {
      throw new OperationError(
        'not_configured',
        "The app setting AzureWebJobsStorage is not a storage account's connection string.",
      );
    }
  }
  const acquire = (await import('../identity/managed-identity.js')).managedIdentity(storage.clientId);
  const credential = {
    async getToken() {
      const { accessToken, expiresOn } = await acquire('https://storage.azure.com/');
      return { token: accessToken, expiresOnTimestamp: expiresOn?.getTime() ?? 0 };
    },
  };
  return [
    new BlobServiceClient(storage.blobService, credential, OPTIONS),
    new QueueServiceClient(storage.queueService, credential, OPTIONS),
  ];
}
