/**
 * The commonest words of grammar in a few languages. They can set a cluster apart, as "will it be"
 * does questions about the weather, but they tell a reader nothing of its subject. A word is not
 * listed if it is a content word in another of these languages.
 */
const LISTS = {
  English: `a about after again all also am an and any are aren't as at be because been before being
    but by can can't cannot could couldn't did didn't do does doesn't doing don't each for from get gets
    getting got had has hasn't have haven't having he her here him his how i i'd i'll i'm i've if in into
    is isn't it its just know let like many me more most much my need no not now of off on one only or
    other our out over please said she should so some still such tell than that the their them then there
    these they this those through to too under up us use using very want was wasn't way we were what when
    where whether which while who whom why will with without won't would yet you you're your`,
  German: `aber als auch auf aus bei bitte das dass dem den der des die ein eine einem einen einer er es
    für habe haben ich ihr im ist kann kein keine mein meine mich mir mit nach nicht noch oder sich sie
    sind und von vom warum wie wir wird wo wurde zu zum zur`,
  French: `à au aux avec c'est ce ces cette dans de du elle en est et il j'ai je la le les ma mais mes moi
    mon ne nous ou où pas pour pourquoi que qui sa se ses sont sur un une vous`,
  Spanish: `al como cómo con cuando del el esta está este hay las lo los mi mis muy para pero por puedo
    qué su sus tengo una y ya yo`,
  Portuguese: `ao com da dos em eu meu minha na não o um uma você`,
  Italian: `che di è gli ho mia mio non per sono`,
  Dutch: `aan dat een het ik maar mijn naar niet op voor zijn`,
  Russian: `а в вы для и из к как мне мой моя на не но о по с у что это я`,
  Chinese: `的 了 是 在 和 与 被 将 为 个 之 我 你 他 这 那 吗 呢 不 有 就 也 我们 什么 怎么 可以 一个`,
  Japanese: `から です ます して した する ない まで この その`,
  Thai: `ที่ และ ของ ใน ได้ ไม่ เป็น มี ให้ จะ การ ว่า นี้ กับ`,
};

let words: Set<string> | undefined;

export function isFunctionWord(key: string): boolean {
  words ??= new Set(Object.values(LISTS).flatMap((list) => list.split(/\s+/)));
  return words.has(key);
}
