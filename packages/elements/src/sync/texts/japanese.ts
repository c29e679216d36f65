import { countedIn } from '../../table/texts/counted.js';
import type { SyncTexts } from './english.js';

// Machine-translated.
export function japanese(locale: string): SyncTexts {
  const counted = countedIn('ja', locale);
  return {
    language: 'ja',
    direction: 'ltr',
    progress: (...counts) => counts.flatMap((count) => count?.toLocaleString(locale) ?? []).join(' / '),
    opening: '開いています…',
    downloading: '更新中…',
    offline: '接続がありません',
    failed: '更新を完了できませんでした',
    neverUpdated: 'まだダウンロードされていません',
    tryNow: '今すぐ再試行',
    upToDate: (time) => `最新の状態（${time}）`,
    lastUpdated: (time) => `最終更新：${time}`,
    waiting: counted({ other: '#件の変更が送信待ちです' }),
    sending: counted({ other: '#件の変更を送信中…' }),
    needAttention: counted({ other: '#件の変更に確認が必要です' }),
    noProblems: '確認が必要な変更はありません。',
    newRow: '新しい項目',
    unknownRow: '不明な項目',
    conflict: '他のユーザーも変更しました。残す内容を選んでください。',
    conflictOnDelete: 'この項目を削除しましたが、他のユーザーが変更しています。',
    gone: 'この項目を変更しましたが、サーバーでは削除されています。',
    refused: 'サーバーがこの変更を受け付けませんでした。修正、再試行、または破棄してください。',
    unconfirmed:
      '送信しましたが応答がありませんでした。届いているか確認してください。届いている場合、再送すると重複します。',
    stuck: 'サーバーでこの変更の処理が繰り返し失敗しています。届くか破棄されるまで再試行します。',
    noParent: 'この項目は、破棄された新しい項目に属しています。',
    damaged: 'この変更は端末で読み取れなくなりました。もう一度入力してください。',
    file: (name) => `ファイル：${name}`,
    mine: '自分の値',
    before: '削除時の値',
    theirs: 'サーバーの値',
    empty: '空',
    yes: 'はい',
    no: 'いいえ',
    keepMine: '自分の値を残す',
    keepTheirs: 'サーバーの値を残す',
    deleteAnyway: 'それでも削除',
    createAgain: 'もう一度作成',
    retry: '再試行',
    sendAgain: '再送信',
    discard: '破棄',
    confirmDiscard: 'この変更を破棄しますか？元に戻せません。',
    alsoDiscards: counted({ other: 'この項目のその後の変更#件も破棄されます。' }),
    discardForGood: '完全に破棄',
    cancel: 'キャンセル',
    notStored: '選択を保存できませんでした。端末の空き容量を確認してください。',
  };
}
